id: kiha-55
name: KiHa 55
includes: [jnr-diesel-unit]
engine:
  mass_t: 178.5
  length_m: 106.5
  effort:
    engines: {formula: soft-knee, effort_kn: 300, power_kw: 993}
    adhesion: {formula: constant-adhesion, coefficient: 0.5, adhesive_mass_t: 89.2}
  powering_resistance: {formula: jnr-unit, rule: diesel, cars: 5}
load: {standard_t: 25}
acceleration_kmh_per_s: 1.5
sources:
  - figures: [engine.mass_t]
    basis: derived
    note: One unit of 5 cars of 35.7 t.
