"""The side panel's section for traffic and prices, a part of each screen that shows costs."""

from typing import Any

from dash import html

from core.design.services import default_max_load_t
from core.display.design_fields import cost_fields
from core.display.design_sentences import ILLUSTRATIVE, LEVEL_GROUND
from pages.runtime.context import Part, RenderContext
from pages.widgets.plain import element, labelled, listbox
from pages.widgets.settings import number_setting, switch_setting, text_setting
from pages.widgets.train_choices import train_key, trains_by_key


def _panel(context: RenderContext) -> dict[str, Any]:
    study, basis = context.study, context.study.cost_basis
    if_blank = {"heaviest_t": default_max_load_t(study.train)}
    fields = {
        title: [
            number_setting("cost", name, field, getattr(basis, name), if_blank.get(name))
            for name, field in group.items()
        ]
        for title, group in cost_fields(context.units, basis.currency).items()
    }
    fields["Discounting"].append(text_setting("cost", "currency", "Currency", basis.currency))
    trains = {"": "The train above, with its load"}
    trains |= {key: spec.name for key, spec in trains_by_key(study).items()}
    chosen = train_key(study.passenger_train) if study.passenger_train else ""
    choice = listbox(trains, chosen, data_setting="passenger-train")
    more: dict[str, list[Any]] = {
        "Traffic": [labelled("Passenger train", choice, className="setting")],
        "Cross-section": [
            switch_setting(
                "cost", "Tunnels and bridges where cheaper", basis.structures, "structures"
            ),
            html.Small(LEVEL_GROUND),
        ],
    }
    groups = {
        title: [element("div", *inputs, className="pair even"), *more.get(title, ())]
        for title, inputs in fields.items()
    }
    traffic = groups.pop("Traffic")
    folds = [
        element("details", html.Summary(title), element("div", *body))
        for title, body in groups.items()
    ]
    return {"patched": [html.H2("Traffic and prices"), *traffic, *folds, html.Small(ILLUSTRATIVE)]}


COST_PARTS: dict[str, Part] = {"cost-settings": _panel}
