id: virm
name: VIRM-6
includes: [modern-unit, electricity]
kind: electric unit
engine:
  mass_t: 391
  length_m: 162
  max_speed_kmh: 140
  effort:
    starting: {formula: constant-force, effort_kn: 213.9}
    power: {formula: constant-power, power_kw: 2157}
    adhesion: {formula: constant-adhesion, coefficient: 0.5, adhesive_mass_t: 130}
  powering_resistance: {formula: quadratic, a: 5.854, b: 0.0206, c: 0.001}
  consumption: {line_volts: 1500, rated_power_kw: 2157, rated_speed_kmh: 45, auxiliaries_kw: 160}
load: {standard_t: 45}
rotating_mass_factor: 1.06
braking_kmh_per_s: 2.4
sources:
  - figures: [engine.mass_t, engine.max_speed_kmh, rotating_mass_factor]
    basis: published
    note: TTOBench (BSD-2-Clause).
  - figures: [engine.powering_resistance]
    basis: published
    note: TTOBench (BSD-2-Clause).
  - figures: [engine.length_m]
    basis: estimated
    note: Recalled, not checked against a source.
