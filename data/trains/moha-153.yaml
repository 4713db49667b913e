id: moha-153
name: MoHa 153
includes: [jnr-electric-unit]
engine:
  mass_t: 338
  length_m: 200
  max_speed_kmh: 110
  effort:
    motors:
      formula: motor-rating
      rated_effort_kn: 127.2
      rated_speed_kmh: 68
      weak_field_speed_kmh: 116.3
    adhesion: {formula: adhesion, rule: jr-emu, adhesive_mass_t: 222}
  powering_resistance: {formula: jnr-unit, rule: electric, cars: 10}
  consumption: {rated_power_kw: 2040, rated_speed_kmh: 68, auxiliaries_kw: 50}
load: {standard_t: 50}
acceleration_kmh_per_s: 2.1
sources:
  - figures: [engine.mass_t]
    basis: estimated
    note: One unit of 6 motor cars of 37 t and 4 trailers of 29 t, unchecked.
