# What the trains of each group share. The catalogue lists the groups in this order.
jnr-steam:
  includes: [jnr-1961, coal]
  group: Steam of 1961
  kind: steam
  engine:
    starting_kgf_per_t: 8
    powering_resistance: {formula: named, rule: jnr-steam}
  fuel: {name: coal, unit: kg, useful_kcal_per_unit: 312}
  sources:
    - figures: [engine.effort]
      basis: estimated
      note: Modelled from published dimensions and power, with Kuwahara's adhesion and the
        boiler curve of the Japanese Government Railways handbook (about 1940).
    - figures: [engine.powering_resistance, engine.coasting_resistance, engine.starting_kgf_per_t]
      basis: published
      note: Kuwahara (1961).
    - figures: [fuel]
      basis: derived
      note: Implied by Kuwahara's tables; 5 % of the heat in coal of 6,240 kcal/kg.

jnr-electric:
  includes: [jnr-1961, jnr-locomotive, jnr-electricity]
  group: Electric of 1961
  kind: electric
  sources:
    - figures: [engine.effort]
      basis: estimated
      note: Modelled from the published rating; a real start can exceed it. The weak-field
        speed, where none is published, is 1.28 times the rated.

jnr-diesel:
  includes: [jnr-1961, jnr-locomotive, diesel]
  group: Diesel of 1961
  kind: diesel
  engine:
    consumption: {l_per_kwh: 0.4}
  fuel: {useful_kcal_per_unit: 2150}
  sources:
    - figures: [engine.effort]
      basis: estimated
      note: Modelled from the published continuous rating and an unchecked adhesion formula.

jnr-electric-unit:
  includes: [jnr-1961, passengers, jnr-electricity]
  group: Electric units of 1961
  kind: electric unit
  engine: {starting_kgf_per_t: 3}
  load:
    resistance: {formula: per-tonne, a: 1.32, b: 0.0164}
  braking_kmh_per_s: 2.5
  rotating_mass_factor: 1.09
  sources:
    - figures: [engine.effort]
      basis: estimated
      note: Modelled from the motors' rating. It does not give the acceleration of Kuwahara's
        Table 1, which the diagram takes as a preset.
    - figures: [engine.powering_resistance, load.resistance]
      basis: derived
      note: The Japanese formula for electric units.
    - figures: [rotating_mass_factor]
      basis: derived
      note: From Kuwahara's distance factor of 4.3 for electric units.

jnr-diesel-unit:
  includes: [jnr-1961, passengers, diesel]
  group: Diesel units of 1961
  kind: diesel unit
  engine:
    max_speed_kmh: 95
    starting_kgf_per_t: 3
    consumption: {l_per_kwh: 0.4}
  load:
    resistance: {formula: per-tonne, a: 2.5, b: 0.0186}
  braking_kmh_per_s: 2.0
  fuel: {useful_kcal_per_unit: 2150}
  sources:
    - figures: [engine.effort]
      basis: estimated
      note: Assumed; 30 kN an engine at rest, three quarters of its power at the rim, and one
        driven axle. The coefficient of 0.5 only lets a poor rail count.
    - figures: [engine.powering_resistance, load.resistance]
      basis: estimated
      note: The Japanese formula for diesel units, not checked against a source.

jgr-steam:
  includes: [jgr, coal]
  group: Steam of the 1940 handbook
  kind: steam
  fuel: {name: coal, unit: kg, useful_kcal_per_unit: 527}
  notes:
    - The handbook's model works with indicated effort, so its running resistance and its work
      include the friction of the machinery.
  sources:
    - figures: [engine.mass_t]
      basis: derived
      note: Ten tonnes for each of the handbook's equivalent cars, so to the nearest 5 t.
    - figures: [engine.length_m]
      basis: estimated
      note: A round figure for an engine of this size.
    - figures: [engine.max_speed_kmh]
      basis: derived
      note: The handbook's rule of 56.5 km/h for each metre of driving wheel.
    - figures: [engine.effort]
      basis: estimated
      note: Dimensions as commonly quoted, not checked against a document; they give the
        handbook's effort within 0.3 %.
    - figures: [engine.effort.boiler.indicated_power_ps]
      basis: published
      note: The JGR handbook (about 1940).
    - figures: [engine.min_radius_m, engine.axle_load_t, engine.light_rail_kmh]
      basis: published
      note: The handbook's tables of the curves and the track that each class may run on.
    - figures: [engine.effort.adhesion, engine.powering_resistance]
      basis: derived
      note: The handbook's formulas, with the mass on the drivers worked back from its table of
        resistance. For adhesion, that is held to the greatest axle load.
    - figures: [fuel]
      basis: derived
      note: From the handbook's 1.2 kg of coal for each indicated PS·h.

jgr-railcar:
  includes: [jgr, jgr-passenger-brakes]
  group: Railcars of the 1940 handbook
  kind: petrol unit
  engine:
    consumption: {formula: oil, fuel: petrol, l_per_kwh: 0.55, idling_l_per_h: 3, co2_kg_per_l: 2.3}
  load: {name: passengers, standard_t: 5, length_m_per_t: 0, starting_kgf_per_t: 8}
  fuel: {name: petrol, unit: l, useful_kcal_per_unit: 1560}
  sources:
    - figures: [engine.mass_t, engine.powering_resistance, load]
      basis: derived
      note: The mass and resistance that the handbook's table of net force implies, with 5 t of
        that as passengers.
    - figures: [engine.effort]
      basis: published
      note: The JGR handbook (about 1940), with one misprint corrected.
    - figures: [engine.length_m, engine.max_speed_kmh, engine.effort.adhesion]
      basis: estimated
      note: Round figures, with a quarter of the mass on the driven axle. The coefficient of 0.5
        only lets a poor rail count.
    - figures: [engine.consumption, fuel]
      basis: estimated
      note: A fifth of the heat in petrol reaches the rim.

american:
  format: 2
  group: American, 1914 to 1917
  gauge_mm: 1435
  tunnel_resistance: {formula: jnr-tunnel, rule: single-track}
  sources:
    - figures: [gauge_mm, tunnel_resistance]
      basis: estimated
      note: Standard gauge, and the Japanese tunnel figure, as the source gives neither.

forest-railway:
  format: 2
  group: Forest railways
  kind: petrol
  engine:
    mass_t: 4.8
    length_m: 3.6
    starting_kgf_per_t: 20
    effort:
      adhesion: {formula: constant-adhesion, coefficient: 0.2, adhesive_mass_t: 4.8}
      engine: {formula: constant-power, power_kw: 20}
    powering_resistance: {formula: per-tonne, a: 12}
    consumption: {formula: oil, fuel: petrol, l_per_kwh: 0.6, idling_l_per_h: 1, co2_kg_per_l: 2.3}
  braking_kmh_per_s: 1.0
  rotating_mass_factor: 1.04
  gauge_mm: 762
  fuel: {name: petrol, unit: l, useful_kcal_per_unit: 1430}
  sources:
    - figures: [engine, braking_kmh_per_s, rotating_mass_factor, fuel]
      basis: estimated
      note: Made up, as a small petrol locomotive. Fujibayashi and Kato give none, and its top
        speed is where their formula for the trolleys ends.
    - figures: [load, gauge_mm, curve_resistance]
      basis: published
      note: Fujibayashi and Kato, from tests of 1950 to 1951.
    - figures: [load.standard_t, load.length_m_per_t]
      basis: estimated
      note: A few pairs of bogies, each 5 m long.

modern-locomotive:
  includes: [modern]
  group: Modern locomotives
  engine: {starting_kgf_per_t: 5}

modern-unit:
  includes: [modern, passengers]
  group: Modern units
  engine: {starting_kgf_per_t: 3}
  sources:
    - figures: [load.standard_t]
      basis: estimated
      note: About a seated load.
