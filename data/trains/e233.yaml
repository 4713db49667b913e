id: e233
name: E233
includes: [modern-unit, electricity]
kind: electric unit
engine:
  mass_t: 319
  length_m: 200
  max_speed_kmh: 120
  effort:
    starting: {formula: constant-force, effort_kn: 290}
    power: {formula: constant-power, power_kw: 3360}
    adhesion: {formula: constant-adhesion, coefficient: 0.5, adhesive_mass_t: 200}
  powering_resistance: {formula: jnr-unit, rule: electric, cars: 10}
  consumption: {line_volts: 1500, rated_power_kw: 3360, rated_speed_kmh: 52, auxiliaries_kw: 200}
load:
  standard_t: 50
  resistance: {formula: per-tonne, a: 1.32, b: 0.0164}
gauge_mm: 1067
cant_deficiency_mm: 60
curve_resistance: {formula: inverse-radius, k: 800}
rotating_mass_factor: 1.09
braking_kmh_per_s: 3
sources:
  - figures: [engine.powering_resistance, load.resistance]
    basis: estimated
    note: None was found for the class, so that of like stock stands in.
  - figures: [engine.mass_t, engine.length_m]
    basis: estimated
    note: Recalled, not checked against a source.
