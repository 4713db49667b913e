"""`gradeline appraise` and `core.appraise`, as a script would use them."""

import pytest

import core
from core.settings.keywords import settings_of_function
from tests.appraisals import LINES, SERVICES

ORE = """
services:
  - name: Ore
    train: sd70ace
    locomotives: 3
    wagon: {tare_t: 24, payload_t: 96, length_m: 11}
    wagons: 100
    net_t_a_year: 20000000
    stops: none
    turnround_min: 335
appraisal: {years: 30, discount_percent: 8, days_a_year: 350}
"""


@pytest.fixture
def files(tmp_path):
    texts = {f"{name.lstrip('=')}.csv": text for name, text in LINES.items()}
    texts["services.yaml"] = SERVICES.replace('"=Eased"', "Eased")
    texts["ore.yaml"] = ORE
    texts["level.csv"] = "chainage_m,grade_permille\n0,0\n10000,"
    texts["steep.csv"] = "chainage_m,grade_permille\n0,30\n10000,"
    for name, text in texts.items():
        (tmp_path / name).write_text(text)
    return tmp_path


def discounted(option, percent):
    return sum(
        (year["benefits"] - year["capital"] - year["operating"])
        / (1 + percent / 100) ** year["year"]
        for year in option["cash_flow"]
    )


def test_three_columns_of_the_cash_flow_give_every_figure(gradeline, files):
    status, result, _ = gradeline(
        "appraise Old.csv Tunnel.csv Eased.csv --services services.yaml --json"
    )
    base, *others = result["options"]
    assert (status, result["currency"], result["baseline"]) == (0, "EUR", "Old")
    assert (base["npv"], base["bcr"], base["irr_percent"]) == (None, None, None)
    assert base["present_cost"] == pytest.approx(-discounted(base, 6))
    assert [year["year"] for year in base["cash_flow"]] == list(range(24))
    for option in others:
        assert option["npv"] == pytest.approx(discounted(option, 6) - discounted(base, 6))
        rate = option["irr_percent"]
        assert discounted(option, rate) == pytest.approx(discounted(base, rate))
        pairs = zip(option["cash_flow"], base["cash_flow"], strict=True)
        extra = sum(
            (own["capital"] - other["capital"]) / 1.06 ** own["year"] for own, other in pairs
        )
        assert option["bcr"] == pytest.approx(1 + option["npv"] / extra)
    assert result["best"] == max(result["options"], key=lambda each: each["npv"] or 0)["name"]


def test_one_line_without_ground_is_priced_for_its_track(gradeline, files):
    status, result, cautions = gradeline("appraise level.csv --services ore.yaml --json")
    ((option,), (ore,)) = result["options"], result["options"][0]["services"]
    assert (status, result["best"], option["construction_cost"]) == (0, "level", 12e6)
    assert "priced for its track and its marked tunnels and bridges only" in cautions
    assert ore["trains_a_day"] == pytest.approx(20e6 / (100 * 96 * 350))
    assert (ore["outbound"]["load_t"], ore["return"]["load_t"]) == (12_000, 2400)
    running_s = ore["outbound"]["running_time_s"] + ore["return"]["running_time_s"]
    assert ore["cycle_min"] == pytest.approx(running_s / 60 + 670)
    assert (ore["sets"], ore["spare_sets"]) == (3, 1)
    assert option["cash_flow"][0]["capital"] == 12e6 + 4 * (3 * 4e6 + 100 * 120e3)


def test_a_file_that_is_given_twice_makes_two_options_each_with_its_own_cost(gradeline, files):
    costs = "--construction-cost 9e6 --construction-cost 0 --no-renews-assets"
    _, result, _ = gradeline(f"appraise level.csv level.csv --services ore.yaml --json {costs}")
    assert [option["name"] for option in result["options"]] == ["level", "level (2)"]
    assert (result["best"], result["options"][1]["npv"]) == ("level (2)", pytest.approx(9e6))


def test_flags_reach_the_services_and_the_prices(gradeline, files):
    def regional(flags):
        _, result, _ = gradeline(f"appraise Old.csv --services services.yaml --json {flags}")
        return result["options"][0]["services"][1]["outbound"], result["options"][0]

    usual, _ = regional("")
    assert usual["total_time_s"] - usual["running_time_s"] == pytest.approx(60)
    passing, option = regional("--pass Crag --dwell Burley=45 --years 5 --no-buys-fleet")
    assert passing["total_time_s"] - passing["running_time_s"] == pytest.approx(45)
    assert (len(option["cash_flow"]), option["fleet_cost"]) == (8, 0)
    slower, _ = regional("--allowance 10")
    assert slower["running_time_s"] == pytest.approx(1.1 * usual["running_time_s"], rel=1e-3)
    assert regional("--max-speed 30")[0]["running_time_s"] > 9000 / (30 / 3.6)


def test_the_terminal_leads_with_the_verdict_and_states_its_conventions(gradeline, files):
    _, text, _ = gradeline("appraise Old.csv Tunnel.csv --services services.yaml --cash-flow")
    assert text.startswith("Old is the best value")
    for words in ("The benefit-cost ratio is", "Minutes saved: Regional", "Cash flow of Tunnel"):
        assert words in text


@pytest.mark.parametrize(
    ("arguments", "edit", "words"),
    [
        ("level.csv steep.csv", ("", ""), ["Ore cannot get through on steep", "outbound"]),
        ("level.csv", ("stops: none", "stops: [Nowhere]"), ["Ore", 'no station "Nowhere"']),
        ("level.csv", ("20000000", "0"), ["Ore", "no traffic"]),
        (
            "Old.csv",
            ("stops: none", "journeys: [{between: [Aston, Dael], passengers_a_year: 5}]"),
            ["Ore", 'no station "Dael"'],
        ),
        ("Old.csv", ("stops: none", "journeys: [{between: Aston}]"), ["Ore", "two stations"]),
        ("level.csv --construction-cost 1 --construction-cost 2", ("", ""), ["for each line"]),
    ],
)
def test_bad_input_names_its_cause(gradeline, files, arguments, edit, words):
    (files / "ore.yaml").write_text(ORE.replace(*edit))
    status, _, error = gradeline(f"appraise {arguments} --services ore.yaml")
    assert status == 2
    assert all(each in error for each in words), error


def test_the_function_has_a_keyword_for_every_setting_that_affects_costs():
    declared = [*core.Operation.declared().values(), *core.RatingRules.declared().values()]
    taken = {setting.keyword for setting in settings_of_function(core.appraise)}
    assert taken >= {setting.keyword for setting in declared if "costs" in setting.affects}


def test_the_function_takes_a_path_or_a_file_that_was_read_and_gives_frames(files):
    lines = [core.read_alignment(files / name) for name in ("Old.csv", "Tunnel.csv")]
    path = files / "services.yaml"
    result = core.appraise(lines, core.read_services(path), baseline=1)
    assert result.to_dict() == core.appraise(lines, str(path), baseline=1).to_dict()
    assert result.to_frame().loc["Old", "npv"] == result.options[0]["npv"]
    capital = result.options[1]["cash_flow"][2]["capital"]
    assert result.cash_flow_frame().loc[("Tunnel", 2), "capital"] == capital
    with pytest.raises(core.InputError, match="takes a path"):
        core.appraise(lines, None)
    with pytest.raises(core.InputError, match="services are the traffic"):
        core.appraise(lines, path, costs={"outbound_t": 5})


def test_lines_after_the_last_amount_keep_their_own_cost(gradeline, files):
    _, result, _ = gradeline(
        "appraise level.csv level.csv --services ore.yaml --construction-cost 0 --json"
    )
    # 10 km of track at 1.2 M
    assert [each["construction_cost"] for each in result["options"]] == [0, 12e6]


def test_too_many_trains_are_refused_when_the_rating_gives_their_load(gradeline, files):
    rated = ORE.replace("    wagons: 100\n", "").replace("20000000", "2e9")
    (files / "ore.yaml").write_text(rated)
    status, _, error = gradeline("appraise steep.csv --services ore.yaml")
    assert status == 2
    assert all(words in error for words in ("steep: ", "the most is 500", "how often Ore runs"))


@pytest.mark.parametrize(("back_t", "is_cautioned"), [(1e6, True), (6e5, False)])
def test_gross_tonnages_that_the_wagons_cannot_both_meet_get_a_caution(files, back_t, is_cautioned):
    # A wagon is five times as heavy loaded, so 1 Mt of empties back is 5 Mt out.
    gross = ORE.replace("net_t_a_year: 20000000", f"gross_t_a_year: [3e6, {back_t}]")
    (files / "ore.yaml").write_text(gross)
    notes = core.appraise([core.read_alignment(files / "level.csv")], files / "ore.yaml").notes
    cautions = [note for note in notes if "gross" in note]
    assert len(cautions) == is_cautioned
    assert all("5.00 M t gross a year outbound, not 3.00 M t" in each for each in cautions)


def test_a_period_of_one_year_is_in_the_singular(gradeline, files):
    _, text, _ = gradeline("appraise level.csv --services ore.yaml --years 1")
    assert "over 1 year of operation" in text
