id: ef58
name: EF58
includes: [jnr-electric, jnr-coaches]
engine:
  mass_t: 115
  length_m: 19.9
  max_speed_kmh: 100
  axle_load_t: 14.4
  effort:
    motors:
      formula: motor-rating
      rated_effort_kn: 100.5
      rated_speed_kmh: 68
      weak_field_speed_kmh: 87
    adhesion: {formula: adhesion, rule: jr-dc, adhesive_mass_t: 86.4}
  consumption: {rated_power_kw: 1615, rated_speed_kmh: 68, auxiliaries_kw: 30}
load: {standard_t: 500}
acceleration_kmh_per_s: 0.5
braking_kmh_per_s: 1.75
sources:
  - figures: [engine.axle_load_t]
    basis: derived
    note: The mean of its six driving axles. The heaviest may carry more.
