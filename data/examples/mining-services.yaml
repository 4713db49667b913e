# Kalder iron ore railway. MADE UP: no such railway exists, and its prices are not quotations.
#
#   gradeline appraise mining-ridge.csv mining-ridge.csv mining-valley.csv --services mining-services.yaml
#
# An option is named after its file. The second use of a file is another way to work that line.
services:
  - name: Ore
    train: sd70ace
    locomotives: 2
    wagon: {tare_t: 24, payload_t: 96, length_m: 11}
    wagons: 100
    loaded: outbound
    net_t_a_year: 20000000
    stops: none
    turnround_min: 180
    curve_limits: cant

appraisal:
  years: 25
  discount_percent: 8
  days_a_year: 350
  building_years: 3
  contingency_percent: 20
  ramp_up_years: 2
  oil_per_l: 1.0
  helper_per_h: 150
  wear_per_1000_tkm: 1.2

options:
  mining-ridge:
    items: &terminals
      - {name: Loops and signalling, cost: 35000000, life_years: 30}
      - {name: Workshop and terminal tracks, cost: 45000000, life_years: 40}
    services:
      Ore: {wagons: rated}
  mining-ridge (2):
    items:
      - {name: Loops and signalling, cost: 35000000, life_years: 30}
      - {name: Workshop and terminal tracks, cost: 45000000, life_years: 40}
      - {name: Helpers' sidings and depot, cost: 4000000, life_years: 40}
    services:
      Ore:
        helpers: [{from_m: 34000, to_m: 47000, engines: 2}]
  mining-valley:
    items: *terminals

cases:
  Fuel and traffic +30 %: {energy: 30, traffic: 30}
