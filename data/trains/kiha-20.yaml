id: kiha-20
name: KiHa 20
includes: [jnr-diesel-unit]
engine:
  mass_t: 160
  length_m: 100
  effort:
    engines: {formula: soft-knee, effort_kn: 150, power_kw: 496.5}
    adhesion: {formula: constant-adhesion, coefficient: 0.5, adhesive_mass_t: 40}
  powering_resistance: {formula: jnr-unit, rule: diesel, cars: 5}
load: {standard_t: 25}
acceleration_kmh_per_s: 0.8
sources:
  - figures: [engine.mass_t]
    basis: derived
    note: One unit of 5 cars of 32 t.
