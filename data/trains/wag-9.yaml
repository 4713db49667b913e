id: wag-9
name: WAG-9
includes: [modern-locomotive, electricity, bulk-wagons]
kind: electric
engine:
  mass_t: 123
  length_m: 20.562
  max_speed_kmh: 100
  axle_load_t: 20.5
  effort:
    starting: {formula: constant-force, effort_kn: 475}
    power: {formula: constant-power, power_kw: 4564}
    adhesion: {formula: constant-adhesion, coefficient: 0.5, adhesive_mass_t: 123}
  powering_resistance: {formula: quadratic, a: 2.196, b: 0.015, c: 0.0005001}
  consumption: {line_volts: 25000, rated_power_kw: 4564, rated_speed_kmh: 43, auxiliaries_kw: 50}
load: {standard_t: 3200}
gauge_mm: 1676
cant_deficiency_mm: 75
curve_resistance: {formula: inverse-radius, k: 700}
sources:
  - figures: [engine.powering_resistance]
    basis: estimated
    note: None was found for the class, so that of the Traxx stands in.
  - figures: [engine.axle_load_t]
    basis: derived
    note: The mean of its six driving axles. The heaviest may carry more.
