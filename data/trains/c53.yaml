id: c53
name: C53
includes: [jgr-steam, jgr-coaches]
engine:
  mass_t: 130
  length_m: 21
  max_speed_kmh: 99
  min_radius_m: 95
  axle_load_t: 15.44
  light_rail_kmh: 85
  effort:
    adhesion: {formula: adhesion, rule: jgr, adhesive_mass_t: 46.3}
    cylinders:
      formula: steam-cylinders
      bore_mm: 450
      stroke_mm: 660
      driver_mm: 1750
      pressure_kgf_per_cm2: 14
      cylinders: 3
      indicated: true
    boiler:
      formula: steam-boiler
      bore_mm: 450
      stroke_mm: 660
      driver_mm: 1750
      pressure_kgf_per_cm2: 14
      cylinders: 3
      indicated_power_ps: 1558
  powering_resistance: {formula: jgr-steam, driving_axles: 3, adhesive_mass_t: 46.6}
  consumption: {water_t: 17, coal_t: 12}
load: {standard_t: 400}
sources:
  - figures: [engine.light_rail_kmh]
    basis: published
    note: As the handbook prints it, though it is high for so heavy an engine.
