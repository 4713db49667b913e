"""Published figures are from the tables of Kuwahara (1961)."""

from dataclasses import replace

import pytest

from core.display.published import published_caption, published_tables
from core.display.units import UNIT_SYSTEMS
from core.study.example import example_study


def tables_of(example_id, units="gravitational"):
    named_lines = [(each.name, each.line) for each in example_study(example_id).alternatives]
    return published_tables(named_lines, UNIT_SYSTEMS[units])


def texts(table):
    return {row.label: [cell.text for cell in row.cells] for row in table.rows}


def test_each_reconstructed_line_has_a_table():
    present, improved = tables_of("itaya")
    assert (present.title, improved.title) == ("Present line", "Improved line")
    assert present.columns == ["Published", "Ours", "Difference"]
    assert {label: cells[0] for label, cells in texts(present).items()} == {
        "Work, outbound": "632,000",
        "Work, return": "438,000",
        "Equivalent length, outbound": "252.8",
        "Equivalent length, return": "175.2",
        "Coal, outbound": f"{4.75 * 645.17:,.0f}",
        "Coal, return": f"{3.29 * 645.17:,.0f}",
        "Quick time": "55.6",
    }


@pytest.mark.parametrize("units", UNIT_SYSTEMS)
def test_ours_is_for_the_papers_train_with_no_stops(units):
    # This study has two engines, half the load and seven stops.
    for published, ours, difference in texts(tables_of("itaya", units)[0]).values():
        share = float(ours.replace(",", "")) / float(published.replace(",", "")) - 1
        assert abs(share) < 0.04
        percent = float(difference.removesuffix(" %").replace("−", "-"))
        assert percent == pytest.approx(100 * share, abs=0.15)


def test_a_figure_far_off_is_marked():
    # The printed 335,000 kgf·m/t is a fifth more than the printed rise and length can take.
    marks = {row.label: row.cells[2].change for row in tables_of("okunakayama")[0].rows}
    assert (marks["Work, outbound"], marks["Work, return"]) == ("not reproduced", "")


def test_other_lines_have_no_table():
    assert tables_of("metro") == []
    unknown = replace(example_study().shown.line, published="No such row")
    assert published_tables([("Line", unknown)], UNIT_SYSTEMS["si"]) == []


def test_a_trunk_line_has_rated_times_and_coal_only_where_it_is_printed():
    present, improved = (texts(tables_of(each)[0]) for each in ("trunk-present", "trunk-improved"))
    assert present["Coal, outbound"][0] == f"{27.89 * 645.17:,.0f}"
    assert {label: float(cells[0].replace(",", "")) for label, cells in improved.items()} == {
        "Work, outbound": 3_388_246,
        "Work, return": 3_323_169,
        "Equivalent length, outbound": 1355,
        "Equivalent length, return": 1329,
        "Rated time, outbound": 699,
        "Rated time, return": 686,
        "Quick time": 1014,
    }
    # Without its 21 stops it would take 989 min.
    assert improved["Quick time"][1] == "1,014"


def test_the_caption_gives_the_conditions_of_the_lines_at_hand():
    of_pass, of_trunk = (
        published_caption([example_study(each).shown.line]) for each in ("itaya", "trunk-present")
    )
    for words in ("C62", "500 t", "45 km/h", "2.5", "4 %"):
        assert words in of_pass
        assert words in of_trunk
    assert ("no stops" in of_pass, "no stops" in of_trunk) == (True, False)
