id: df200
name: DF200
includes: [modern-locomotive, diesel, container-wagons]
kind: diesel
engine:
  mass_t: 96
  length_m: 19.6
  max_speed_kmh: 110
  axle_load_t: 16
  effort:
    starting: {formula: constant-force, effort_kn: 327}
    power: {formula: constant-power, power_kw: 1920}
    adhesion: {formula: constant-adhesion, coefficient: 0.5, adhesive_mass_t: 96}
  powering_resistance: {formula: named, rule: jnr-roller-powering}
load: {standard_t: 800}
gauge_mm: 1067
cant_deficiency_mm: 60
curve_resistance: {formula: inverse-radius, k: 800}
sources:
  - figures: [engine.powering_resistance]
    basis: estimated
    note: None was found for the class, so that of like stock stands in.
  - figures: [engine.length_m, engine.max_speed_kmh]
    basis: estimated
    note: Recalled, not checked against a source.
  - figures: [engine.axle_load_t]
    basis: derived
    note: The mean of its six driving axles. The heaviest may carry more.
