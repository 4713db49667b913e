id: moha-70
name: MoHa 70
includes: [jnr-electric-unit]
engine:
  mass_t: 450
  length_m: 240
  max_speed_kmh: 100
  effort:
    motors:
      formula: motor-rating
      rated_effort_kn: 219
      rated_speed_kmh: 56
      weak_field_speed_kmh: 70
    adhesion: {formula: adhesion, rule: jr-emu, adhesive_mass_t: 264}
  powering_resistance: {formula: jnr-unit, rule: electric, cars: 12}
  consumption: {rated_power_kw: 2897, rated_speed_kmh: 56, auxiliaries_kw: 60}
load: {standard_t: 60}
sources:
  - figures: [engine.mass_t]
    basis: estimated
    note: One unit of 6 motor cars of 44 t and 6 trailers of 31 t, unchecked.
  - figures: [engine.max_speed_kmh]
    basis: estimated
    note: Recalled, not checked against a source.
