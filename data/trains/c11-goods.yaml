id: c11-goods
name: C11, goods
includes: [c11, jnr-wagons]
load: {standard_t: 200}
acceleration_kmh_per_s: 0.4
braking_kmh_per_s: 0.75
sources:
  - figures: [acceleration_kmh_per_s, braking_kmh_per_s]
    basis: published
    note: Kuwahara (1961), Table 1.
  - figures: [load.standard_t]
    basis: derived
    note: Kuwahara's Table 1, whose print seems to say coaches; wagons are inferred.
