id: flirt
name: FLIRT
includes: [modern-unit, electricity]
kind: electric unit
engine:
  mass_t: 122
  length_m: 74
  max_speed_kmh: 160
  effort:
    starting: {formula: constant-force, effort_kn: 200}
    power: {formula: constant-power, power_kw: 2600}
    adhesion: {formula: constant-adhesion, coefficient: 0.5, adhesive_mass_t: 61}
  powering_resistance: {formula: quadratic, a: 2.379, b: 0.01698, c: 0.0004663}
  consumption: {line_volts: 15000, rated_power_kw: 2600, rated_speed_kmh: 58, auxiliaries_kw: 70}
load: {standard_t: 16}
rotating_mass_factor: 1.1
braking_kmh_per_s: 2.4
sources:
  - figures: [engine.mass_t, engine.max_speed_kmh, rotating_mass_factor]
    basis: published
    note: TTOBench (BSD-2-Clause).
  - figures: [engine.powering_resistance]
    basis: estimated
    note: Textbook coefficients in TTOBench (BSD-2-Clause), not measurements. The V² term there
      is twice that of its own formula, and is halved.
  - figures: [engine.length_m]
    basis: estimated
    note: Recalled, not checked against a source.
