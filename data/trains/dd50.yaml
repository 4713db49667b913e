id: dd50
name: DD50
includes: [jnr-diesel, jnr-coaches]
engine:
  mass_t: 60
  length_m: 11.8
  max_speed_kmh: 90
  axle_load_t: 15
  effort:
    adhesion: {formula: adhesion, rule: jnr-diesel, adhesive_mass_t: 60}
    motors: {formula: constant-power, power_kw: 520}
load: {standard_t: 200}
acceleration_kmh_per_s: 0.4
braking_kmh_per_s: 1.75
sources:
  - figures: [engine.mass_t]
    basis: published
    note: One unit, as quoted by reference pages. They usually ran in pairs.
  - figures: [engine.axle_load_t]
    basis: derived
    note: The mean of its four driving axles. The heaviest may carry more.
