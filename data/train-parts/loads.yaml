# What trains haul or carry. Each train gives its own standard mass.
passengers:
  load: {name: passengers, length_m_per_t: 0, starting_kgf_per_t: 3}
  sources:
    - figures: [load.standard_t, load.length_m_per_t]
      basis: estimated
      note: 5 t of passengers a car.
    - figures: [engine.starting_kgf_per_t, load.starting_kgf_per_t]
      basis: estimated
      note: The JR figure for roller bearings.

jnr-coaches:
  load:
    name: coaches
    length_m_per_t: 0.5
    resistance: {formula: named, rule: jnr-coach}
    starting_kgf_per_t: 3
  sources:
    - figures: [load.resistance, load.starting_kgf_per_t]
      basis: published
      note: Kuwahara (1961).
    - figures: [load.length_m_per_t]
      basis: estimated
      note: A coach of 20 m and 40 t.

jnr-wagons:
  load:
    name: wagons
    length_m_per_t: 0.4
    resistance: {formula: named, rule: jnr-wagon}
    starting_kgf_per_t: 3
  sources:
    - figures: [load.resistance]
      basis: estimated
      note: Post-war JNR formula, unchecked; within 1 % of Kuwahara's for a D51 with 1000 t.
    - figures: [load.starting_kgf_per_t, load.length_m_per_t]
      basis: estimated
      note: Starting as for coaches; a wagon of 8 m and 20 t.
    - figures: [load.standard_t]
      basis: derived
      note: Kuwahara's Table 1, whose print seems to say coaches; the text and the braking rate
        point to wagons.

jgr-coaches:
  includes: [jgr-passenger-brakes, jgr-load]
  load:
    name: coaches
    length_m_per_t: 0.5
    resistance: {formula: named, rule: jgr-bogie-coach}

jgr-wagons:
  includes: [jgr-goods-brakes, jgr-load]
  load:
    name: wagons
    length_m_per_t: 0.4
    resistance: {formula: named, rule: jgr-wagon}

jgr-load:
  load: {starting_kgf_per_t: 8}
  sources:
    - figures: [load.resistance, load.starting_kgf_per_t]
      basis: published
      note: The JGR handbook (about 1940), which gives 7 to 8 kgf/t for starting.
    - figures: [load.standard_t, load.length_m_per_t]
      basis: estimated
      note: A fair load for the class; coaches of 20 m and 40 t, or wagons of 8 m and 20 t.

modern-load:
  load: {starting_kgf_per_t: 3}
  braking_kmh_per_s: 1.0
  sources:
    - figures: [load]
      basis: estimated
      note: A usual train for the class, with a formula that suits such vehicles.

modern-coaches:
  includes: [modern-load]
  load:
    name: modern coaches
    length_m_per_t: 0.528
    resistance: {formula: sauthoff, vehicle_t: 50}
  braking_kmh_per_s: 1.8

bulk-wagons:
  includes: [modern-load]
  load:
    name: bulk wagons
    length_m_per_t: 0.2
    resistance: {formula: strahl}

container-wagons:
  includes: [modern-load]
  load:
    name: container wagons
    length_m_per_t: 0.4
    resistance: {formula: modified-davis, vehicle_t: 50, k: 0.0935}
