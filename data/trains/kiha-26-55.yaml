id: kiha-26-55
name: KiHa 26+55
includes: [jnr-diesel-unit]
engine:
  mass_t: 206
  length_m: 127.8
  effort:
    engines: {formula: soft-knee, effort_kn: 300, power_kw: 993}
    adhesion: {formula: constant-adhesion, coefficient: 0.5, adhesive_mass_t: 87.2}
  powering_resistance: {formula: jnr-unit, rule: diesel, cars: 6}
load: {standard_t: 30}
acceleration_kmh_per_s: 1.1
sources:
  - figures: [engine.mass_t]
    basis: derived
    note: One unit of 2 cars of 31.6 t and 4 cars of 35.7 t.
