id: moha-101
name: MoHa 101
includes: [jnr-electric-unit]
engine:
  mass_t: 334
  length_m: 200
  max_speed_kmh: 100
  effort:
    motors:
      formula: motor-rating
      rated_effort_kn: 169.2
      rated_speed_kmh: 51.1
      weak_field_speed_kmh: 87.4
    adhesion: {formula: adhesion, rule: jr-emu, adhesive_mass_t: 222}
  powering_resistance: {formula: jnr-unit, rule: electric, cars: 10}
  consumption: {rated_power_kw: 2040, rated_speed_kmh: 51.1, auxiliaries_kw: 50}
load: {standard_t: 50}
acceleration_kmh_per_s: 3.1
sources:
  - figures: [engine.mass_t]
    basis: estimated
    note: One unit of 6 motor cars of 37 t and 4 trailers of 28 t, unchecked.
