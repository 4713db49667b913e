format: 2
id: d50
name: D50
kind: steam
group: Steam of the 1940 handbook
engine:
  mass_t: 125
  length_m: 20
  max_speed_kmh: 79
  starting_kgf_per_t: 10
  effort:
    adhesion: {formula: adhesion, adhesive_mass_t: 59.4, rule: jgr}
    cylinders: {formula: steam-cylinders, bore_mm: 570, stroke_mm: 660, driver_mm: 1400, pressure_kgf_per_cm2: 13,
      indicated: true}
    boiler: {formula: steam-boiler, bore_mm: 570, stroke_mm: 660, driver_mm: 1400, pressure_kgf_per_cm2: 13,
      indicated_power_ps: 1510}
  powering_resistance: {formula: jgr-steam, driving_axles: 4, adhesive_mass_t: 59.4}
  consumption: {formula: coal-and-water, auxiliaries_kg_per_h: 45, water_t: 17, coal_t: 12}
load:
  name: wagons
  standard_t: 750
  length_m_per_t: 0.4
  resistance: {formula: named, rule: jgr-wagon}
  starting_kgf_per_t: 8
braking_kmh_per_s: 0.75
rotating_mass_factor: 1.06
gauge_mm: 1067
curve_resistance: {formula: inverse-radius, k: 610}
tunnel_resistance: {formula: jnr-tunnel, rule: single-track}
brakes: {formula: shoe-brakes, braking_ratio: 0.23, idle_s: 13}
fuel: {name: coal, unit: kg, useful_kcal_per_unit: 527}
sources:
- figures: [engine.starting_kgf_per_t, rotating_mass_factor, gauge_mm, curve_resistance]
  basis: published
  note: The JGR handbook (about 1940).
- figures: [tunnel_resistance]
  basis: published
  note: JNR tests of 1959, as the handbook has no tunnel resistance.
- figures: [brakes, braking_kmh_per_s]
  basis: estimated
  note: The handbook gives no braking ratio; this is an assumed one at service pressure. The diagram brakes
    at Kuwahara's rate.
- figures: [brakes.idle_s]
  basis: published
  note: The handbook's, for a service application.
- figures: [engine.consumption]
  basis: derived
  note: The JGR handbook's rates for coal and steam, a banked fire, the dynamo and the air pump.
- figures: [engine.consumption.water_t, engine.consumption.coal_t, engine.consumption.co2_kg_per_kg]
  basis: estimated
  note: Capacities as recalled, and a usual factor for steam coal.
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
  note: Dimensions as commonly quoted, not checked against a document; they give the handbook's effort
    within 0.3 %.
- figures: [engine.effort.boiler.indicated_power_ps]
  basis: published
  note: The JGR handbook (about 1940).
- figures: [engine.effort.adhesion, engine.powering_resistance]
  basis: derived
  note: The handbook's formulas, with the mass on the drivers worked back from its table of resistance.
    For adhesion, that is held to the greatest axle load.
- figures: [fuel]
  basis: derived
  note: From the handbook's 1.2 kg of coal for each indicated PS·h.
- figures: [load.resistance, load.starting_kgf_per_t]
  basis: published
  note: The JGR handbook (about 1940), which gives 7 to 8 kgf/t for starting.
- figures: [load.standard_t, load.length_m_per_t]
  basis: estimated
  note: A fair load for the class; coaches of 20 m and 40 t, or wagons of 8 m and 20 t.
notes: ['The handbook''s model works with indicated effort, so its running resistance and its work include
    the friction of the machinery.']
