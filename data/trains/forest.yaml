id: forest
name: Forest train, steel bogies
includes: [forest-railway]
engine: {max_speed_kmh: 9}
load:
  name: steel bogies
  standard_t: 6
  length_m_per_t: 2.5
  resistance: {formula: forest-trolley, rule: s}
curve_resistance: {formula: curve-index}
sources:
  - figures: [curve_resistance]
    basis: published
    note: Fujibayashi and Kato's curve index. Their α of 1.05 is on the low side; least squares
      on their sections gives 1.2 to 1.4.
