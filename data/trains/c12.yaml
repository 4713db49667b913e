id: c12
name: C12
includes: [jnr-steam, jnr-coaches]
engine:
  mass_t: 50
  length_m: 11.35
  max_speed_kmh: 70
  min_radius_m: 80
  axle_load_t: 10.92
  effort:
    adhesion: {formula: adhesion, rule: jnr-steam, adhesive_mass_t: 32}
    cylinders:
      formula: steam-cylinders
      bore_mm: 400
      stroke_mm: 610
      driver_mm: 1400
      pressure_kgf_per_cm2: 14
    boiler:
      formula: steam-boiler
      bore_mm: 400
      stroke_mm: 610
      driver_mm: 1400
      pressure_kgf_per_cm2: 14
      indicated_power_ps: 542
      rim_power_ps: 421
  coasting_resistance: {formula: steam-coasting, rule: jnr, driver_mm: 1400}
  consumption: {water_t: 5.5, coal_t: 1.5}
load: {standard_t: 100}
braking_kmh_per_s: 0.75
sources:
  - figures: [load.standard_t, braking_kmh_per_s]
    basis: estimated
    note: The class is not in Kuwahara's Table 1; these follow a like engine.
  - figures: [engine.min_radius_m, engine.axle_load_t]
    basis: published
    note: The JGR handbook (about 1940).
