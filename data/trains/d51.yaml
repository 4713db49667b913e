id: d51
name: D51
includes: [jnr-steam, jnr-wagons]
engine:
  mass_t: 125.77
  length_m: 19.73
  max_speed_kmh: 85
  axle_load_t: 15.11
  light_rail_kmh: 0
  effort:
    adhesion: {formula: adhesion, rule: jnr-steam, adhesive_mass_t: 59.56}
    cylinders:
      formula: steam-cylinders
      bore_mm: 550
      stroke_mm: 660
      driver_mm: 1400
      pressure_kgf_per_cm2: 15
    boiler:
      formula: steam-boiler
      bore_mm: 550
      stroke_mm: 660
      driver_mm: 1400
      pressure_kgf_per_cm2: 14
      indicated_power_ps: 1575
      rim_power_ps: 1280
  coasting_resistance: {formula: steam-coasting, rule: jnr, driver_mm: 1400}
  consumption: {water_t: 20, coal_t: 8}
load: {standard_t: 1000}
acceleration_kmh_per_s: 0.3
braking_kmh_per_s: 0.75
sources:
  - figures: [engine.effort.boiler]
    basis: estimated
    note: Modelled from the power published for the boiler as built, at 14 kgf/cm².
  - figures: [engine.axle_load_t]
    basis: published
    note: The heaviest driving axle after the boiler pressure was raised, as quoted by a reference
      page.
  - figures: [engine.light_rail_kmh]
    basis: published
    note: The JGR handbook (about 1940).
