# As the first release had it, so that the studies and train files of that release still name it.
id: c61
name: C61
includes: [jnr-steam, jnr-coaches]
engine:
  mass_t: 127.7
  length_m: 20.375
  max_speed_kmh: 100
  axle_load_t: 13.7
  effort:
    adhesion: {formula: adhesion, rule: jnr-steam, adhesive_mass_t: 41.1}
    cylinders:
      formula: steam-cylinders
      bore_mm: 500
      stroke_mm: 660
      driver_mm: 1750
      pressure_kgf_per_cm2: 15
    boiler:
      formula: steam-boiler
      bore_mm: 500
      stroke_mm: 660
      driver_mm: 1750
      pressure_kgf_per_cm2: 15
      indicated_power_ps: 1777
      rim_power_ps: 1380
  coasting_resistance: {formula: steam-coasting, rule: jnr, driver_mm: 1750}
  consumption: {water_t: 17, coal_t: 10}
load: {standard_t: 400}
braking_kmh_per_s: 1.75
sources:
  - figures: [load.standard_t, braking_kmh_per_s]
    basis: estimated
    note: The class is not in Kuwahara's Table 1; these follow a like engine.
  - figures: [engine.axle_load_t]
    basis: derived
    note: The mean of its three driving axles. The heaviest may carry more.
