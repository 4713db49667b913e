id: c11
name: C11
includes: [jnr-steam, jnr-coaches]
engine:
  mass_t: 65.85
  length_m: 12.65
  max_speed_kmh: 85
  min_radius_m: 90
  axle_load_t: 12.4
  effort:
    adhesion: {formula: adhesion, rule: jnr-steam, adhesive_mass_t: 36.69}
    cylinders:
      formula: steam-cylinders
      bore_mm: 450
      stroke_mm: 610
      driver_mm: 1520
      pressure_kgf_per_cm2: 15
    boiler:
      formula: steam-boiler
      bore_mm: 450
      stroke_mm: 610
      driver_mm: 1520
      pressure_kgf_per_cm2: 15
      indicated_power_ps: 730
      rim_power_ps: 610
  coasting_resistance: {formula: steam-coasting, rule: jnr, driver_mm: 1520}
  consumption: {water_t: 6.8, coal_t: 3}
load: {standard_t: 100}
acceleration_kmh_per_s: 0.4
braking_kmh_per_s: 0.75
sources:
  - figures: [engine.max_speed_kmh]
    basis: estimated
    note: Recalled, not checked against a source.
  - figures: [engine.min_radius_m, engine.axle_load_t]
    basis: published
    note: The JGR handbook (about 1940).
