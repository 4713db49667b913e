id: kiha-17
name: KiHa 17
includes: [jnr-diesel-unit]
engine:
  mass_t: 145
  length_m: 100
  effort:
    engines: {formula: soft-knee, effort_kn: 150, power_kw: 441.4}
    adhesion: {formula: constant-adhesion, coefficient: 0.5, adhesive_mass_t: 36.2}
  powering_resistance: {formula: jnr-unit, rule: diesel, cars: 5}
load: {standard_t: 25}
acceleration_kmh_per_s: 0.8
sources:
  - figures: [engine.mass_t]
    basis: estimated
    note: One unit of 5 cars of 29 t, unchecked.
