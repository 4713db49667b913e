id: beijing-metro
name: Beijing metro
includes: [modern-unit, electricity]
kind: electric unit
engine:
  mass_t: 278
  length_m: 118
  max_speed_kmh: 80
  effort:
    starting: {formula: constant-force, effort_kn: 310}
    power: {formula: constant-power, power_kw: 3100}
    adhesion: {formula: constant-adhesion, coefficient: 0.5, adhesive_mass_t: 185}
  powering_resistance: {formula: quadratic, a: 3.948, b: 0, c: 0.0022294}
  consumption: {line_volts: 750, rated_power_kw: 3100, rated_speed_kmh: 45, auxiliaries_kw: 120}
load: {standard_t: 40}
braking_kmh_per_s: 3
sources:
  - figures: [engine.mass_t, engine.max_speed_kmh]
    basis: published
    note: TTOBench (BSD-2-Clause).
  - figures: [engine.powering_resistance]
    basis: published
    note: TTOBench (BSD-2-Clause).
  - figures: [engine.length_m]
    basis: estimated
    note: Recalled, not checked against a source.
