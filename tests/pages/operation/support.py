"""A small study with services, and the edits of the Operation screen as the browser sends them."""

from pages.server.state import store
from tests.pages.support import post, setting, texts_in, upload

# 3 km of level, 4 km at 20 ‰, and 3 km of level.
PASS = (
    b"chainage_m,elevation_m,station\n"
    b"0,0,Mine\n1500,0,Foot\n3000,0,\n7000,80,\n8500,80,Top\n10000,80,Port"
)
SERVICES = b"""services:
  - name: Ore
    train: sd70ace
    locomotives: 2
    wagon: {tare_t: 24, payload_t: 96, length_m: 11}
    wagons: 20
    net_t_a_year: 3360000
    stops: none
    turnround_min: 240
  - name: Regional
    train: flirt
    every_min: 60
    first: "6:00"
    last: "22:00"
    turnround_min: 10
    passengers_a_year: 1500000
appraisal: {days_a_year: 350}
"""
ORE, REGIONAL = 0, 1


def field(index, key, value):
    return setting("service-field", f"{index}:{key}", value)


def own_field(index, key, value):
    return setting("option-field", f"{index}:{key}", value)


def key_after(key, *edits):
    reply = post(edits, key).json
    assert (reply["problem"], reply["field_errors"]) == ("", {})
    return reply["study"]


def study_after(key, *edits):
    return store().open(key_after(key, *edits))


def one_train():
    return key_after(None, upload(line=PASS), ("train", "d51"), ("load", 200))


def with_services():
    """5 ore trains a day, from 3.36 Mt in 20 wagons of 96 t on 350 days, and 17 regional ones."""
    return key_after(None, upload(line=PASS, services=SERVICES))


def refusal(key, edit):
    """The message, once it is checked that the study is as it was."""
    reply = post([edit], key).json
    assert reply["study"] == key
    return reply["field_errors"].get(edit[0]) or reply["problem"]


def text_on(key, *parts):
    reply = post(study=key, parts=parts).json
    assert reply["problem"] == ""
    return " ".join(texts_in([reply["parts"], reply["pieces"]]))
