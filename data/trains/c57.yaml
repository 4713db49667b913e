id: c57
name: C57
includes: [jnr-steam, jnr-coaches]
engine:
  mass_t: 115.5
  length_m: 20.28
  max_speed_kmh: 100
  axle_load_t: 13.96
  light_rail_kmh: 80
  effort:
    adhesion: {formula: adhesion, rule: jnr-steam, adhesive_mass_t: 41.32}
    cylinders:
      formula: steam-cylinders
      bore_mm: 500
      stroke_mm: 660
      driver_mm: 1750
      pressure_kgf_per_cm2: 16
    boiler:
      formula: steam-boiler
      bore_mm: 500
      stroke_mm: 660
      driver_mm: 1750
      pressure_kgf_per_cm2: 16
      indicated_power_ps: 1293
      rim_power_ps: 1040
  coasting_resistance: {formula: steam-coasting, rule: jnr, driver_mm: 1750}
  consumption: {water_t: 17, coal_t: 12}
load: {standard_t: 300}
acceleration_kmh_per_s: 0.4
braking_kmh_per_s: 1.75
sources:
  - figures: [engine.axle_load_t, engine.light_rail_kmh]
    basis: published
    note: The JGR handbook (about 1940).
