# Wendle valley line. MADE UP: no such railway exists, and its prices are not quotations.
#
#   gradeline appraise regional-existing.csv regional-existing.csv regional-tunnel.csv regional-tunnel.csv \
#     --services regional-services.yaml
#
# An option is named after its file. The second use of a file is another way to work that line.
services:
  - name: Regional
    train: desiro
    every_min: 60
    first: "06:00"
    last: "22:00"
    passengers_a_year: 750000
    journeys:
      - {between: [Aldmouth, Oxley], passengers_a_year: 200000}
      - {between: [Aldmouth, Hollin], passengers_a_year: 150000}
      - {between: [Tarn Bridge, Wendle], passengers_a_year: 100000}
      - {between: [Marsden Mill, Wendle], passengers_a_year: 150000}
    turnround_min: 10
    allowance_percent: 5
    curve_limits: cant
  - name: Goods
    train: class-66
    wagon: {tare_t: 22, payload_t: 58, length_m: 16}
    wagons: 12
    loaded: outbound
    trains_a_day: 4
    stops: [Marsden Mill]
    dwell_s: {Marsden Mill: 600}
    turnround_min: 90
    max_speed_kmh: 80
    curve_limits: cant
    cant_deficiency_mm: 100

appraisal:
  years: 60
  discount_percent: 3.5
  growth_percent: 1
  building_years: 4
  contingency_percent: 20
  value_of_time_per_h: 16
  carbon_per_t: 150
  electricity_carbon_kg_per_kwh: 0.15

options:
  regional-existing:
    kept: all
  regional-existing (2):
    kept: all
    items:
      - {name: Wires and substations, cost: 54000000, life_years: 50}  # 0.9 M a km
    services: &electric
      Regional: {train: flirt}
      Goods: {train: traxx}
  regional-tunnel:
    kept: &approaches
      - {from_m: 0, to_m: 22000}
      - {from_m: 32000, to_m: 53000}
  regional-tunnel (2):
    kept: *approaches
    items:
      - {name: Wires and substations, cost: 47700000, life_years: 50}  # 0.9 M a km
    services: *electric

cases:
  Dear tunnel: {tunnels: 40}
  High demand: {traffic: 30}
