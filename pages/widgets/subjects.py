"""What a chart is of: which lines it takes, and the words for its title in a download."""

from core.display.design_sentences import ruling_text
from core.display.sentences import describe_engines, describe_train, join_with_and
from pages.runtime.context import RenderContext


def challenger(context: RenderContext) -> int | None:
    """The alternative that is shown, or if that is the baseline, the other with the least work."""
    study, entries = context.study, context.comparison.entries
    if study.shown_id != study.baseline_id:
        return study.ids.index(study.shown_id)
    others = (i for i, each in enumerate(study.ids) if each != study.baseline_id)
    return min(others, key=lambda i: sum(entries[i].split), default=None)


def waterfall_lines(context: RenderContext) -> str:
    if (index := challenger(context)) is None:
        return ""
    return f"{context.study.names[index]} against {context.comparison.baseline.name}"


def weighed(context: RenderContext) -> list[int]:
    """A line and the baseline: the one that is shown, or the cheapest other. Or just one line."""
    study, totals = context.study, [each.total_cost for each in context.costs]
    baseline, shown = study.baseline_index, study.alternatives.index(study.shown)
    others = [i for i, total in enumerate(totals) if total is not None and i != baseline]
    own = sorted(others, key=lambda i: (i != shown, totals[i]))[:1]
    return own + [baseline] * (totals[baseline] is not None)


def swings_lines(context: RenderContext) -> str:
    return " against ".join(context.study.names[i] for i in weighed(context))


def one_run(context: RenderContext) -> str:
    return f"{context.study.shown.name} · {_train(context)}, {_way(context)}"


def all_runs(context: RenderContext) -> str:
    return f"{context.study.name} · {_train(context)}, {_way(context)}"


def both_ways(context: RenderContext, lines: str = "") -> str:
    """`lines` names those that are drawn, if they are not all of the study's."""
    return f"{lines or context.study.name} · {_train(context)}, both directions"


def sweep(context: RenderContext) -> str:
    """The load is left out where it is the axis. Equivalent length is the mean of both ways."""
    study = context.study
    if study.sweep == "length-by-speed":
        return both_ways(context)
    way = "both directions" if study.sweep == "length-by-load" else _way(context)
    engines = describe_engines(study.train)
    return f"{study.name} · {engines}, {way}"


def own_train(context: RenderContext) -> str:
    return _train(context)


def train_class(context: RenderContext) -> str:
    return context.study.train.name


def trains_shown(context: RenderContext) -> str:
    return join_with_and(
        [_train(context), *(each.name for each in context.study.trains_shown()[1:])]
    )


def section(context: RenderContext) -> str:
    """A section is drawn outbound, whichever way the train runs."""
    study = context.study
    if study.drafts:
        return f"{join_with_and(study.drafts[0].origin.file_names)}, not yet in the study"
    return study.shown.name


def designed_line(context: RenderContext) -> str:
    name = context.study.shown.name
    if found := context.found:
        return f"the line found for {name} at {ruling_text(found.ruling_permille, context.units)}"
    return name


def field_test(context: RenderContext) -> str:
    return context.study.shown_test.observations.name


def _train(context: RenderContext) -> str:
    return describe_train(context.study.train, context.units)


def _way(context: RenderContext) -> str:
    return "return" if context.study.operation.reverse else "outbound"
