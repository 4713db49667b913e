id: moha-151
name: MoHa 151
includes: [jnr-electric-unit]
engine:
  mass_t: 432
  length_m: 246
  max_speed_kmh: 110
  effort:
    motors:
      formula: motor-rating
      rated_effort_kn: 105.6
      rated_speed_kmh: 81.8
      weak_field_speed_kmh: 139.8
    adhesion: {formula: adhesion, rule: jr-emu, adhesive_mass_t: 228}
  powering_resistance: {formula: jnr-unit, rule: electric, cars: 12}
  consumption: {rated_power_kw: 2040, rated_speed_kmh: 81.8, auxiliaries_kw: 60}
load: {standard_t: 60}
acceleration_kmh_per_s: 2.4
sources:
  - figures: [engine.mass_t]
    basis: estimated
    note: One unit of 6 motor cars of 38 t and 6 trailers of 34 t, unchecked.
