id: vectron
name: Vectron
includes: [modern-locomotive, electricity, modern-coaches]
kind: electric
engine:
  mass_t: 87
  length_m: 18.98
  max_speed_kmh: 200
  axle_load_t: 21.75
  effort:
    starting: {formula: constant-force, effort_kn: 300}
    power: {formula: constant-power, power_kw: 6400}
    adhesion: {formula: constant-adhesion, coefficient: 0.5, adhesive_mass_t: 87}
  powering_resistance: {formula: quadratic, a: 2.196, b: 0.015, c: 0.0005001}
  consumption: {line_volts: 15000, rated_power_kw: 6400, rated_speed_kmh: 96, auxiliaries_kw: 50}
load: {standard_t: 500}
sources:
  - figures: [engine.powering_resistance]
    basis: estimated
    note: None was found for the class, so that of the Traxx stands in.
  - figures: [engine.axle_load_t]
    basis: derived
    note: The mean of its four driving axles. The heaviest may carry more.
