id: forest-wooden
name: Forest train, wooden bogies
includes: [forest-railway]
engine: {max_speed_kmh: 14}
load:
  name: wooden bogies
  standard_t: 5
  length_m_per_t: 1
  resistance: {formula: forest-trolley, rule: wc}
curve_resistance: {formula: protopapadakis-sliding, gauge_m: 0.76, wheelbase_m: 0.65}
