format: 1
id: moha-101
name: MoHa 101
kind: electric unit

engine:
  mass_t: 334
  length_m: 200
  max_speed_kmh: 100
  effort:
    motors:
      formula: motor-rating
      rated_effort_kn: 169.2
      rated_speed_kmh: 51.1
      weak_field_speed_kmh: 87.4
  powering_resistance: {formula: per-tonne, a: 1.32, b: 0.0164, air: 0.0982}
  starting_kgf_per_t: 3

load:
  name: passengers
  standard_t: 50
  length_m_per_t: 0
  resistance: {formula: per-tonne, a: 1.32, b: 0.0164}
  starting_kgf_per_t: 3

acceleration_kmh_per_s: 3.1
braking_kmh_per_s: 2.5
rotating_mass_factor: 1.09
curve_resistance: {formula: inverse-radius, k: 600}
tunnel_kgf_per_t: 2
fuel: {name: electricity, unit: kWh, useful_kcal_per_unit: 688}

sources:
  - figures: [engine.length_m, engine.max_speed_kmh]
    basis: published
    note: Class data as quoted by enthusiasts' and reference pages, not a maker's sheet.
  - figures: [engine.mass_t]
    basis: estimated
    note: One ten-car unit; six motor cars of 37 t and four trailers of 28 t, unchecked.
  - figures: [engine.effort]
    basis: estimated
    note: Modelled from 400 kW a motor car and an unchecked gear ratio. It gives under
      half the acceleration of Kuwahara's Table 1.
  - figures: [engine.powering_resistance, load.resistance]
    basis: derived
    note: The Japanese formula for electric units, for ten cars.
  - figures: [engine.starting_kgf_per_t, load.starting_kgf_per_t]
    basis: estimated
    note: The JR figure for roller bearings.
  - figures: [load.standard_t, load.length_m_per_t]
    basis: estimated
    note: 5 t of passengers a car.
  - figures: [acceleration_kmh_per_s, braking_kmh_per_s, curve_resistance]
    basis: published
    note: Kuwahara (1961), with the standard train of Table 1.
  - figures: [rotating_mass_factor]
    basis: derived
    note: From Kuwahara's distance factor of 4.3 for electric units.
  - figures: [tunnel_kgf_per_t]
    basis: published
    note: JNR tests of 1959 in single-track tunnels, at 50 to 80 km/h.
  - figures: [fuel]
    basis: estimated
    note: 80 % of the energy at the collector reaches the rim.
