"""What a chart is of: which lines it takes, and the words for its title in a download."""

from core.display.design_sentences import ruling_text
from core.display.sentences import describe_engines, describe_train, listed
from pages.runtime.context import RenderContext


def challenger(scene: RenderContext) -> int | None:
    """The alternative that is shown, or if that is the baseline, the other with the least work."""
    study, entries = scene.study, scene.comparison.entries
    if study.shown_id != study.baseline_id:
        return study.ids.index(study.shown_id)
    others = (i for i, each in enumerate(study.ids) if each != study.baseline_id)
    return min(others, key=lambda i: sum(entries[i].split), default=None)


def waterfall_lines(scene: RenderContext) -> str:
    if (index := challenger(scene)) is None:
        return ""
    return f"{scene.study.names[index]} against {scene.comparison.baseline.name}"


def weighed(scene: RenderContext) -> list[int]:
    """A line and the baseline: the one that is shown, or the cheapest other. Or just one line."""
    study, totals = scene.study, [each.total_cost for each in scene.costs]
    baseline, shown = study.baseline_index, study.alternatives.index(study.shown)
    others = [i for i, total in enumerate(totals) if total is not None and i != baseline]
    own = sorted(others, key=lambda i: (i != shown, totals[i]))[:1]
    return own + [baseline] * (totals[baseline] is not None)


def swings_lines(scene: RenderContext) -> str:
    return " against ".join(scene.study.names[i] for i in weighed(scene))


def one_run(scene: RenderContext) -> str:
    return f"{scene.study.shown.name} · {_train(scene)}, {_way(scene)}"


def all_runs(scene: RenderContext) -> str:
    return f"{scene.study.name} · {_train(scene)}, {_way(scene)}"


def both_ways(scene: RenderContext, lines: str = "") -> str:
    """`lines` names those that are drawn, if they are not all of the study's."""
    return f"{lines or scene.study.name} · {_train(scene)}, both directions"


def sweep(scene: RenderContext) -> str:
    """The load is left out where it is the axis. Equivalent length is the mean of both ways."""
    study = scene.study
    if study.sweep == "length-by-speed":
        return both_ways(scene)
    way = "both directions" if study.sweep == "length-by-load" else _way(scene)
    engines = describe_engines(study.train)
    return f"{study.name} · {engines}, {way}"


def own_train(scene: RenderContext) -> str:
    return _train(scene)


def train_class(scene: RenderContext) -> str:
    return scene.study.train.name


def trains_shown(scene: RenderContext) -> str:
    return listed([_train(scene), *(each.name for each in scene.study.trains_shown()[1:])])


def section(scene: RenderContext) -> str:
    """A section is drawn outbound, whichever way the train runs."""
    study = scene.study
    if study.drafts:
        return f"{listed(study.drafts[0].origin.file_names)}, not yet in the study"
    return study.shown.name


def designed_line(scene: RenderContext) -> str:
    name = scene.study.shown.name
    if found := scene.found:
        return f"the line found for {name} at {ruling_text(found.ruling_permille, scene.units)}"
    return name


def field_test(scene: RenderContext) -> str:
    return scene.study.shown_test.observations.name


def _train(scene: RenderContext) -> str:
    return describe_train(scene.study.train, scene.units)


def _way(scene: RenderContext) -> str:
    return "return" if scene.study.operation.reverse else "outbound"
