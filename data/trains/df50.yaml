id: df50
name: DF50
includes: [jnr-diesel, jnr-coaches]
engine:
  mass_t: 85.1
  length_m: 16.4
  max_speed_kmh: 90
  axle_load_t: 14.18
  effort:
    adhesion: {formula: adhesion, rule: jnr-diesel, adhesive_mass_t: 85.1}
    motors: {formula: constant-power, power_kw: 600}
load: {standard_t: 300}
acceleration_kmh_per_s: 0.4
braking_kmh_per_s: 1.75
sources:
  - figures: [engine.axle_load_t]
    basis: derived
    note: The mean of its six driving axles. The heaviest may carry more.
