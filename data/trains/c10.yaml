id: c10
name: C10
includes: [jgr-steam, jgr-coaches]
engine:
  mass_t: 65
  length_m: 13
  max_speed_kmh: 86
  min_radius_m: 90
  axle_load_t: 12.93
  light_rail_kmh: 90
  effort:
    adhesion: {formula: adhesion, rule: jgr, adhesive_mass_t: 38.8}
    cylinders:
      formula: steam-cylinders
      bore_mm: 450
      stroke_mm: 610
      driver_mm: 1520
      pressure_kgf_per_cm2: 15
      indicated: true
    boiler:
      formula: steam-boiler
      bore_mm: 450
      stroke_mm: 610
      driver_mm: 1520
      pressure_kgf_per_cm2: 15
      indicated_power_ps: 730
  powering_resistance: {formula: jgr-steam, driving_axles: 3, adhesive_mass_t: 39}
  consumption: {water_t: 7, coal_t: 3}
load: {standard_t: 150}
