id: c62
name: C62
includes: [jnr-steam, jnr-coaches]
engine:
  mass_t: 145.17
  length_m: 21.475
  max_speed_kmh: 100
  axle_load_t: 16.08
  effort:
    adhesion: {formula: adhesion, rule: jnr-steam, adhesive_mass_t: 48.23}
    cylinders:
      formula: steam-cylinders
      bore_mm: 520
      stroke_mm: 660
      driver_mm: 1750
      pressure_kgf_per_cm2: 16
    boiler:
      formula: steam-boiler
      bore_mm: 520
      stroke_mm: 660
      driver_mm: 1750
      pressure_kgf_per_cm2: 16
      indicated_power_ps: 2163
      rim_power_ps: 1620
  coasting_resistance: {formula: steam-coasting, rule: jnr, driver_mm: 1750}
  consumption: {water_t: 22, coal_t: 10}
load: {standard_t: 500}
acceleration_kmh_per_s: 0.4
braking_kmh_per_s: 1.75
sources:
  - figures: [engine.axle_load_t]
    basis: derived
    note: The mean of its three driving axles. The heaviest may carry more.
