id: class-66
name: Class 66
includes: [modern-locomotive, diesel, bulk-wagons]
kind: diesel
engine:
  mass_t: 129.6
  length_m: 21.39
  max_speed_kmh: 120
  axle_load_t: 21.6
  effort:
    starting: {formula: constant-force, effort_kn: 409}
    power: {formula: constant-power, power_kw: 1850}
    adhesion: {formula: constant-adhesion, coefficient: 0.5, adhesive_mass_t: 129.6}
  powering_resistance: {formula: quadratic, a: 2.196, b: 0.015, c: 0.0005001}
load: {standard_t: 1600}
sources:
  - figures: [engine.powering_resistance]
    basis: estimated
    note: None was found for the class, so that of the Traxx stands in.
  - figures: [engine.axle_load_t]
    basis: derived
    note: The mean of its six driving axles. The heaviest may carry more.
