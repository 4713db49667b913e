id: desiro
name: Desiro Classic
includes: [modern-unit, diesel]
kind: diesel unit
engine:
  mass_t: 68
  length_m: 41.7
  max_speed_kmh: 120
  effort:
    engines: {formula: soft-knee, effort_kn: 94.4, power_kw: 435}
    adhesion: {formula: constant-adhesion, coefficient: 0.5, adhesive_mass_t: 45.3}
  powering_resistance: {formula: quadratic, a: 1.703, b: 0.0078, c: 0.0002601}
load: {standard_t: 10}
rotating_mass_factor: 1.08
braking_kmh_per_s: 2.4
sources:
  - figures: [engine.effort]
    basis: estimated
    note: A soft knee fitted to the curve in railtoolkit rolling-stock-data (CC BY 4.0), within
      12 %. The coefficient of 0.5 only lets a poor rail count.
  - figures: [engine.mass_t, engine.length_m, engine.max_speed_kmh, rotating_mass_factor]
    basis: published
    note: railtoolkit rolling-stock-data (CC BY 4.0).
  - figures: [engine.powering_resistance]
    basis: estimated
    note: Textbook coefficients in railtoolkit rolling-stock-data (CC BY 4.0), not measurements.
