"""Which line and train a chart is of. These words follow its title in a downloaded picture."""

from core.display.sentences import describe_train, join_with_and
from pages.runtime.context import RenderContext


def own_train(context: RenderContext) -> str:
    return describe_train(context.study.train, context.units)


def direction(context: RenderContext) -> str:
    return "return" if context.study.operation.reverse else "outbound"


def one_run(context: RenderContext) -> str:
    return f"{context.study.shown.name} · {own_train(context)}, {direction(context)}"


def both_ways(context: RenderContext, lines: str = "") -> str:
    """`lines` names those that are drawn, if they are not all of the study's."""
    name = lines or context.study.name
    return f"{name} · {own_train(context)}, both directions"


def trains_shown(context: RenderContext) -> str:
    others = [train.name for train in context.study.trains_shown()[1:]]
    return join_with_and([own_train(context), *others])
