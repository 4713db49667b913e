id: moha-80
name: MoHa 80
includes: [jnr-electric-unit]
engine:
  mass_t: 384.6
  length_m: 200
  max_speed_kmh: 100
  effort:
    motors:
      formula: motor-rating
      rated_effort_kn: 146
      rated_speed_kmh: 56
      weak_field_speed_kmh: 70
    adhesion: {formula: adhesion, rule: jr-emu, adhesive_mass_t: 189.6}
  powering_resistance: {formula: jnr-unit, rule: electric, cars: 10}
  consumption: {rated_power_kw: 1931, rated_speed_kmh: 56, auxiliaries_kw: 50}
load: {standard_t: 50}
acceleration_kmh_per_s: 0.8
sources:
  - figures: [engine.mass_t]
    basis: derived
    note: One unit of 4 motor cars of 47.4 t and 6 trailers of 32.5 t.
