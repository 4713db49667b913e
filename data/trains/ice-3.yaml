id: ice-3
name: ICE 3
includes: [modern-unit, electricity]
kind: electric unit
engine:
  mass_t: 420
  length_m: 200
  max_speed_kmh: 300
  effort:
    starting: {formula: constant-force, effort_kn: 300}
    power: {formula: constant-power, power_kw: 8000}
    adhesion: {formula: constant-adhesion, coefficient: 0.5, adhesive_mass_t: 210}
  powering_resistance: {formula: quadratic, a: 7.396, b: 0.01442, c: 0.0006711}
  consumption: {line_volts: 15000, rated_power_kw: 8000, rated_speed_kmh: 120, auxiliaries_kw: 200}
load: {standard_t: 35}
cant_deficiency_mm: 150
rotating_mass_factor: 1.04
braking_kmh_per_s: 1.8
sources:
  - figures: [engine.mass_t, engine.length_m, engine.max_speed_kmh, rotating_mass_factor]
    basis: published
    note: Eclipse SUMO (EPL-2.0).
  - figures: [engine.powering_resistance]
    basis: derived
    note: Fitted to the table in Eclipse SUMO (EPL-2.0).
