id: kiha-26
name: KiHa 26
includes: [jnr-diesel-unit]
engine:
  mass_t: 158
  length_m: 106.5
  effort:
    engines: {formula: soft-knee, effort_kn: 150, power_kw: 496.5}
    adhesion: {formula: constant-adhesion, coefficient: 0.5, adhesive_mass_t: 39.5}
  powering_resistance: {formula: jnr-unit, rule: diesel, cars: 5}
load: {standard_t: 25}
acceleration_kmh_per_s: 0.8
sources:
  - figures: [engine.mass_t]
    basis: derived
    note: One unit of 5 cars of 31.6 t.
