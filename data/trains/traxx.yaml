id: traxx
name: Traxx P160 AC2
includes: [modern-locomotive, electricity, modern-coaches]
kind: electric
engine:
  mass_t: 85
  length_m: 18.9
  max_speed_kmh: 160
  axle_load_t: 21.25
  effort:
    starting: {formula: constant-force, effort_kn: 300}
    power: {formula: constant-power, power_kw: 5540}
    adhesion: {formula: constant-adhesion, coefficient: 0.5, adhesive_mass_t: 85}
  powering_resistance: {formula: quadratic, a: 2.196, b: 0.015, c: 0.0005001}
  consumption: {line_volts: 15000, rated_power_kw: 5540, rated_speed_kmh: 83, auxiliaries_kw: 50}
load: {standard_t: 400}
rotating_mass_factor: 1.09
sources:
  - figures: [engine.mass_t, engine.length_m, engine.max_speed_kmh, rotating_mass_factor]
    basis: published
    note: railtoolkit rolling-stock-data (CC BY 4.0).
  - figures: [engine.powering_resistance]
    basis: estimated
    note: Textbook coefficients in railtoolkit rolling-stock-data (CC BY 4.0), not measurements.
  - figures: [engine.axle_load_t]
    basis: derived
    note: The mean of its four driving axles. The heaviest may carry more.
