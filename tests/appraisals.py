"""A made-up study of three options, which uses every part of the appraisal."""

from dataclasses import replace
from functools import cache

import yaml

from core.settings.operation import Operation
from core.settings.rating import RatingRules
from core.study.appraising import study_to_appraise
from core.study.costing import costs_of_all
from core.study.decision import Decision
from core.study.services_file.read import read_services_file
from tests.support import file_of, line_from

LINES = {
    "Old": """chainage_m,elevation_m,station,speed_limit_kmh,bridge
0,0,Aston,60,no
3000,36,Burley,,yes
3200,,,,no
6000,72,Crag,,
9000,20,Dale,,
""",
    "Tunnel": """chainage_m,elevation_m,ground_m,station,speed_limit_kmh
0,0,0,Aston,120
1000,,-30,,
2500,,10,Burley,
4500,,70,,
7000,20,20,Dale,
""",
    "=Eased": """chainage_m,elevation_m,station,speed_limit_kmh
0,0,Aston,90
3000,36,Burley,
6000,72,Crag,
8800,20,Dale,
""",
}
SERVICES = """
services:
  - name: Ore
    train: sd70ace
    wagon: {tare_t: 24, payload_t: 96, length_m: 11}
    wagons: 12
    net_t_a_year: 6000000
    stops: none
    turnround_min: 200
  - name: Regional
    train: flirt
    every_min: 30
    turnround_min: 8
    passengers_a_year: 1500000
    journeys:
      - {between: [Aston, Burley], passengers_a_year: 200000}
      - {between: [Crag, Aston], passengers_a_year: 50000}
options:
  Old: {kept: all}
  Tunnel:
    kept: [[0, 800]]
    items: [{name: Signals, cost: 3000000, life_years: 7}, {name: Depot, cost: 2000000}]
    services: {Regional: {new_passengers_a_year: 300000}}
  "=Eased":
    construction_cost: 9000000
    services: {Ore: {helpers: [{from_m: 500, to_m: 2000}, {from_m: 4500, to_m: 6000}]}}
appraisal:
  years: 20.5
  discount_percent: 6
  growth_percent: 4
  building_years: 3
  ramp_up_years: 2
  contingency_percent: 15
  track_life_years: 10
  fleet_life_years: 8
  carbon_per_t: 90
"""


@cache
def lines():
    return {name: line_from(text) for name, text in LINES.items()}


def railway(edit=lambda document: None, **costs):
    """The study. `edit` changes its services file, as a document, and `costs` its prices."""
    document = yaml.safe_load(SERVICES)
    edit(document)
    file = read_services_file(file_of(yaml.safe_dump(document), "services.yaml"))
    study = study_to_appraise(lines(), file, Operation(), RatingRules(), "normal", 0, (), costs)
    return replace(study, name="Railway")


def decision_of(study):
    return Decision(study.names, costs_of_all(study), study.baseline_index)
