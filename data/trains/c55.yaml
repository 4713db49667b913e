id: c55
name: C55
includes: [jgr-steam, jgr-coaches]
engine:
  mass_t: 115
  length_m: 20
  max_speed_kmh: 99
  min_radius_m: 95
  axle_load_t: 13.62
  light_rail_kmh: 85
  effort:
    adhesion: {formula: adhesion, rule: jgr, adhesive_mass_t: 40.9}
    cylinders:
      formula: steam-cylinders
      bore_mm: 510
      stroke_mm: 660
      driver_mm: 1750
      pressure_kgf_per_cm2: 14
      indicated: true
    boiler:
      formula: steam-boiler
      bore_mm: 510
      stroke_mm: 660
      driver_mm: 1750
      pressure_kgf_per_cm2: 14
      indicated_power_ps: 1211
  powering_resistance: {formula: jgr-steam, driving_axles: 3, adhesive_mass_t: 41.4}
  consumption: {water_t: 17, coal_t: 12}
load: {standard_t: 350}
sources:
  - figures: [engine.powering_resistance, engine.effort.adhesion]
    basis: estimated
    note: The handbook has no column for this class, so that of the C57 is taken.
