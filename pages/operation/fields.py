"""The fields that the forms of a service and of an option are both made of."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from dash import html

from core.display.units import Unit
from core.display.variant_sentences import stops_text
from core.limits import MAX_LOCOMOTIVES
from core.services.service import Service, Stops
from core.study.study import Study
from core.train.spec import TrainSpec
from pages.widgets.plain import Element, element, options
from pages.widgets.settings import setting_input, switch_setting, typed_text, with_unit
from pages.widgets.text import term
from pages.widgets.train_choices import train_choices

AS_SHARED = ""  # the choice by which an option has nothing of its own
CHOSEN = "chosen"
STATION_KEY = "station:"

ENGINE_COUNTS = {str(count): str(count) for count in range(1, MAX_LOCOMOTIVES + 1)}
STOP_LABELS = {"all": "Every station", "none": "None", CHOSEN: "Chosen stations"}
HELPER_LABELS = {
    "none": "None",
    "needed": "Where needed",
    "cheaper": "Where cheaper",
    CHOSEN: "By stretch",
}


@dataclass(frozen=True)
class ServiceFields:
    """Makes the fields of one form. Each sends its key after the index of its service.

    Attributes
    ----------
    marks
        By key, a remark that stands under the field.
    """

    edit: str
    index: int
    marks: Mapping[str, str]

    def text(
        self, key: str, label: Any, value: str, symbol: str = "", if_blank: str = ""
    ) -> Element:
        """What is refused stays in the field, to be corrected."""
        typed = setting_input(
            self.edit, self._key(key), value, placeholder=if_blank or None, data_keeps_input=""
        )
        return self._labelled(key, label, with_unit(typed, symbol))

    def number(
        self, key: str, label: Any, value: float | None, unit: Unit, if_blank: str = ""
    ) -> Element:
        return self.text(key, label, typed_text(value, unit), unit.symbol, if_blank)

    def choice(self, key: str, label: Any, labels: Mapping[str, str], chosen: str) -> Element:
        return self._list(key, label, options(labels, chosen))

    def train(self, label: str, study: Study, chosen: str, as_shared: str = "") -> Element:
        """`as_shared` labels a first choice, by which an option has no train of its own."""
        first = options({AS_SHARED: as_shared}, chosen) if as_shared else []
        return self._list("train", label, [*first, *train_groups(study, chosen)])

    def stations(self, names: Sequence[str], called_at: Sequence[str]) -> Element:
        boxes = [
            switch_setting(self.edit, name, name in called_at, self._key(STATION_KEY + name))
            for name in names
        ]
        summary = html.Summary(["Choose the stations", html.Small(stops_text(tuple(called_at)))])
        group = element("div", *boxes, className="stations", role="group", aria_label="Stops at")
        return element("details", summary, group)

    def _key(self, key: str) -> str:
        return f"{self.index}:{key}"

    def _list(self, key: str, label: Any, choices: Sequence[Element]) -> Element:
        control = element("select", *choices, data_setting=self.edit, data_key=self._key(key))
        return self._labelled(key, label, control)

    def _labelled(self, key: str, label: Any, control: Element) -> Element:
        caption = element("span", term(label) if isinstance(label, str) else label)
        mark = html.Small(self.marks[key], className="own-mark") if key in self.marks else None
        return element("label", caption, control, mark, className=f"setting field-{key}")


def train_groups(study: Study, chosen: str) -> list[Element]:
    """The choices of a list of trains."""
    groups = []
    for group in train_choices(study):
        labels = {item["value"]: item["label"] for item in group["items"]}
        groups.append(element("optgroup", *options(labels, chosen), label=group["group"]))
    return groups


def engines_caption(spec: TrainSpec) -> Any:
    return term("Units" if spec.is_unit else "Engines", "Engines in a train")


def helper_labels(chosen: str) -> dict[str, str]:
    """Helpers work by stretch only once a stretch has been added."""
    return {key: text for key, text in HELPER_LABELS.items() if key != CHOSEN or key == chosen}


def row(*fields: Element | None) -> Element:
    return element("div", *fields, className="service-row")


def choice_of(value: str | tuple[Any, ...]) -> str:
    """The key in `STOP_LABELS` or `HELPER_LABELS`."""
    return CHOSEN if isinstance(value, tuple) else value


def stops_of(service: Service, study: Study) -> Stops:
    """A service that stops at all stations but some has a list of stops too."""
    if service.stops == "all" and service.passed:
        return tuple(name for name in study.wayside_station_names if name not in service.passed)
    return service.stops
