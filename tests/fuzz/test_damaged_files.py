"""A short, seeded round of `python -m tests.fuzz`, and the files that longer rounds have found."""

import random

import pytest

from app import registry
from tests.core.train.support import STOCK
from tests.fuzz.mutations import mutated
from tests.fuzz.samples import samples
from tests.fuzz.trial import drop

SAMPLES = samples()
ROUNDS = 10


@pytest.mark.slow
@pytest.mark.parametrize("name", SAMPLES)
def test_a_damaged_file_is_refused_in_words_or_can_be_used(name):
    assert drop(name, SAMPLES[name]) == ""
    chance = random.Random(name)
    for _ in range(ROUNDS):
        drop(name, mutated(SAMPLES[name], chance))


FOUND = {
    "an effort too small for its logarithm": (
        STOCK.replace("mass_traction: 40", "mass_traction: 1e-320"),
        "",
    ),
    "a train of next to no length": ("includes: [kiha-20]\nengine: {length_m: 1e-320}", ""),
    "a unit too weak to hold its speed with any load": (
        "includes: [flirt]\nengine: {effort: {power: {power_kw: 16}}}",
        "",
    ),
    "two points next to no distance apart": (
        "Track,Ch,RL (m)\nUp,0,0\nUp,1e-320,6\nUp,2000,-2\nDown,0,0\nDown,3000,1\n",
        "",
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize(("content", "refusal"), FOUND.values(), ids=FOUND)
def test_what_fuzzing_has_found(content, refusal):
    problem = drop(
        "found", content if isinstance(content, bytes) else content.encode(), registry.parts
    )
    assert refusal in problem
    assert bool(problem) == bool(refusal)
