id: hxd1
name: HXD1
includes: [modern-locomotive, electricity, modern-load]
kind: electric
engine:
  mass_t: 184
  length_m: 35.222
  max_speed_kmh: 120
  axle_load_t: 23
  effort:
    starting: {formula: constant-force, effort_kn: 700}
    power: {formula: constant-power, power_kw: 9600}
    adhesion: {formula: constant-adhesion, coefficient: 0.5, adhesive_mass_t: 184}
  powering_resistance: {formula: named, rule: tbt1407-hxd1}
  consumption: {line_volts: 25000, rated_power_kw: 9600, rated_speed_kmh: 70, auxiliaries_kw: 50}
load:
  name: bulk wagons
  standard_t: 5000
  length_m_per_t: 0.167
  resistance: {formula: named, rule: tbt1407-wagon-loaded}
cant_deficiency_mm: 70
curve_resistance: {formula: inverse-radius, k: 600}
sources:
  - figures: [engine.powering_resistance]
    basis: estimated
    note: None was found for the class, so that of like stock stands in.
  - figures: [engine.axle_load_t]
    basis: derived
    note: The mean of its eight driving axles. The heaviest may carry more.
