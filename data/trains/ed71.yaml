id: ed71
name: ED71
includes: [jnr-electric, jnr-wagons]
engine:
  mass_t: 67.2
  length_m: 14.4
  max_speed_kmh: 95
  axle_load_t: 16.8
  effort:
    motors:
      formula: motor-rating
      rated_effort_kn: 160.9
      rated_speed_kmh: 42.5
      weak_field_speed_kmh: 54.4
    adhesion: {formula: adhesion, rule: jr-ac, adhesive_mass_t: 67.2}
  consumption:
    rated_power_kw: 1900
    rated_speed_kmh: 42.5
    line_volts: 20000
    efficiency: 0.8
    rheostatic: false
    auxiliaries_kw: 30
load: {standard_t: 1000}
acceleration_kmh_per_s: 0.4
braking_kmh_per_s: 0.75
sources:
  - figures: [engine.length_m, engine.max_speed_kmh]
    basis: estimated
    note: Recalled, not checked against a source.
  - figures: [engine.axle_load_t]
    basis: derived
    note: The mean of its four driving axles. The heaviest may carry more.
