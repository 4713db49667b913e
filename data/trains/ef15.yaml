id: ef15
name: EF15
includes: [jnr-electric, jnr-wagons]
engine:
  mass_t: 102
  length_m: 17
  max_speed_kmh: 75
  axle_load_t: 14.4
  effort:
    motors:
      formula: motor-rating
      rated_effort_kn: 155.9
      rated_speed_kmh: 43.9
      weak_field_speed_kmh: 56.2
    adhesion: {formula: adhesion, rule: jr-dc, adhesive_mass_t: 86.4}
  consumption: {rated_power_kw: 1615, rated_speed_kmh: 43.9, auxiliaries_kw: 30}
load: {standard_t: 1000}
acceleration_kmh_per_s: 0.4
braking_kmh_per_s: 0.75
sources:
  - figures: [engine.effort.motors]
    basis: estimated
    note: Modelled from the published one-hour effort. Speeds are the EF58's, scaled by the gear
      ratio, since the published 39.5 km/h does not match the rated power.
  - figures: [engine.axle_load_t]
    basis: derived
    note: The mean of its six driving axles. The heaviest may carry more.
