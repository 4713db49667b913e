id: eh10
name: EH10
includes: [jnr-electric, jnr-wagons]
engine:
  mass_t: 116
  length_m: 22.5
  max_speed_kmh: 85
  axle_load_t: 14.5
  effort:
    motors:
      formula: motor-rating
      rated_effort_kn: 180.4
      rated_speed_kmh: 50.2
      weak_field_speed_kmh: 64.3
    adhesion: {formula: adhesion, rule: jr-dc, adhesive_mass_t: 116}
  consumption: {rated_power_kw: 2150, rated_speed_kmh: 50.2, auxiliaries_kw: 30}
load: {standard_t: 1200}
acceleration_kmh_per_s: 0.4
braking_kmh_per_s: 0.75
sources:
  - figures: [engine.max_speed_kmh]
    basis: estimated
    note: Recalled, not checked against a source.
  - figures: [engine.axle_load_t]
    basis: derived
    note: The mean of its eight driving axles. The heaviest may carry more.
