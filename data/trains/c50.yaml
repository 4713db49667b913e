id: c50
name: C50
includes: [jgr-steam, jgr-coaches]
engine:
  mass_t: 90
  length_m: 17
  max_speed_kmh: 90
  min_radius_m: 95
  axle_load_t: 14.9
  light_rail_kmh: 50
  effort:
    adhesion: {formula: adhesion, rule: jgr, adhesive_mass_t: 43.9}
    cylinders:
      formula: steam-cylinders
      bore_mm: 470
      stroke_mm: 610
      driver_mm: 1600
      pressure_kgf_per_cm2: 14
      indicated: true
    boiler:
      formula: steam-boiler
      bore_mm: 470
      stroke_mm: 610
      driver_mm: 1600
      pressure_kgf_per_cm2: 14
      indicated_power_ps: 770
  powering_resistance: {formula: jgr-steam, driving_axles: 3, adhesive_mass_t: 43.9}
  consumption: {water_t: 13, coal_t: 6}
load: {standard_t: 250}
