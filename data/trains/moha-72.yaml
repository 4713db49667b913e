id: moha-72
name: MoHa 72
includes: [jnr-electric-unit]
engine:
  mass_t: 305
  length_m: 160
  max_speed_kmh: 95
  effort:
    motors:
      formula: motor-rating
      rated_effort_kn: 206.5
      rated_speed_kmh: 49.5
      weak_field_speed_kmh: 62.5
    adhesion: {formula: adhesion, rule: jr-emu, adhesive_mass_t: 215}
  powering_resistance: {formula: jnr-unit, rule: electric, cars: 8}
  consumption: {rated_power_kw: 2414, rated_speed_kmh: 49.5, auxiliaries_kw: 40}
load: {standard_t: 40}
acceleration_kmh_per_s: 1.4
sources:
  - figures: [engine.mass_t]
    basis: estimated
    note: One unit of 5 motor cars of 43 t and 3 trailers of 30 t, unchecked.
