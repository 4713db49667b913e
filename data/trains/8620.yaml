id: 8620
name: 8620
includes: [jgr-steam, jgr-coaches]
engine:
  mass_t: 80
  length_m: 17
  max_speed_kmh: 90
  min_radius_m: 80
  axle_load_t: 14.35
  light_rail_kmh: 65
  effort:
    adhesion: {formula: adhesion, rule: jgr, adhesive_mass_t: 40.2}
    cylinders:
      formula: steam-cylinders
      bore_mm: 470
      stroke_mm: 610
      driver_mm: 1600
      pressure_kgf_per_cm2: 13
      indicated: true
    boiler:
      formula: steam-boiler
      bore_mm: 470
      stroke_mm: 610
      driver_mm: 1600
      pressure_kgf_per_cm2: 13
      indicated_power_ps: 692
  powering_resistance: {formula: jgr-steam, driving_axles: 3, adhesive_mass_t: 40.2}
  consumption: {water_t: 13, coal_t: 6}
load: {standard_t: 250}
