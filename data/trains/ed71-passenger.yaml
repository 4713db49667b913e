id: ed71-passenger
name: ED71, passenger
includes: [ed71, jnr-coaches]
load: {standard_t: 500}
acceleration_kmh_per_s: 0.5
braking_kmh_per_s: 1.75
sources:
  - figures: [load.standard_t, acceleration_kmh_per_s, braking_kmh_per_s]
    basis: published
    note: Kuwahara (1961), Table 1.
