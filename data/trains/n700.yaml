id: n700
name: N700 Shinkansen
includes: [modern-unit, electricity]
kind: electric unit
engine:
  mass_t: 715
  length_m: 404.7
  max_speed_kmh: 300
  effort:
    starting: {formula: constant-force, effort_kn: 537}
    power: {formula: constant-power, power_kw: 17080}
    adhesion: {formula: constant-adhesion, coefficient: 0.5, adhesive_mass_t: 626}
  powering_resistance: {formula: named, rule: shinkansen-100}
  consumption: {line_volts: 25000, rated_power_kw: 17080, rated_speed_kmh: 143, auxiliaries_kw: 400}
load:
  standard_t: 80
  resistance: {formula: named, rule: shinkansen-100}
cant_deficiency_mm: 110
curve_resistance: {formula: inverse-radius, k: 800}
rotating_mass_factor: 1.04
braking_kmh_per_s: 1.8
sources:
  - figures: [engine.powering_resistance, load.resistance]
    basis: estimated
    note: None was found for the class, so that of like stock stands in.
  - figures: [engine.mass_t, engine.length_m]
    basis: estimated
    note: Recalled, not checked against a source.
