"""Train files that would take long to refuse, or that hold more than text."""

import pytest

from core import InputError
from core.train.read import read_train
from tests.support import file_of


def effort_table(rows):
    table = "".join(f"      - [{speed}, 100]\n" for speed in range(rows))
    head = "includes: [d51]\nengine:\n  effort:\n    own:\n      formula: table\n      kmh_kn:\n"
    return head + table


CASES = {
    "includes": (lambda: "includes: [" + "d51," * 20_000 + "]", "at most 50 parts"),
    "bytes": (lambda: "includes: [d51]\n" + "#" * 10_000_000, "at most 10 MB"),
    "values": (lambda: "includes: [d51]\nnotes: [" + "a," * 500_001 + "]", "500,000 values"),
    "values in JSON": (lambda: '{"rho": [' + "1," * 500_001 + "1]}", "500,000 values"),
    "rows": (lambda: effort_table(20_001), "kmh_kn: it may have at most 20,000 entries"),
    "a name": (lambda: "includes: [d51]\nname: " + "x" * 20_001, "more than 20,000 characters"),
    "an anchor within itself": (lambda: "includes: &a [*a]", "has the anchor"),
    "a list as a key": (lambda: "includes: [d51]\n? [a]\n: b", "a key must be plain text"),
}


@pytest.mark.slow
@pytest.mark.parametrize(("make", "cause"), CASES.values(), ids=CASES)
def test_it_is_refused(make, cause):
    with pytest.raises(InputError, match=cause):
        read_train(file_of(make(), "train.yaml"))


def test_the_longest_table_allowed_is_read():
    spec = read_train(file_of(effort_table(20_000)))
    assert len(spec.engine.effort["own"].kmh_kn) == 20_000


def test_control_characters_are_taken_out_of_every_text():
    text = 'includes: [d51]\nname: "a\\x1b[31m"\nnotes: ["b\\a"]\nload: {name: "c\\u202e"}'
    spec = read_train(file_of(text))
    assert (spec.name, spec.notes[-1], spec.load.name) == ("a[31m", "b", "c")
