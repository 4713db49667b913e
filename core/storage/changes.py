"""Describe how two versions of a study differ, for a history whose author gave no note."""

from dataclasses import replace

from core.storage.store import Store
from core.study.study import Study

_FIELDS_BY_TOPIC = {
    "name": ("name",),
    "lines": ("alternatives", "drafts"),
    "baseline": ("baseline_id",),
    "terrain": ("terrain",),
    "areas": ("areas",),
    "train": ("train", "locomotives", "rail"),
    "load": ("load_t",),
    "other trains": ("own_trains", "compared_trains", "field_test"),
    "rules": ("rating_rules", "line_standard", "own_rules", "keeps_marks", "route_rules"),
    "search for routes": ("route_request",),
    "found routes": ("route_search", "improvement"),
    "traffic or prices": ("cost_basis", "passenger_train"),
    "recommendation": ("sign_off",),
    "services": ("services", "single_track"),
    "ranges or cases": ("ranges", "cases"),
    "view": (
        "shown_id",
        "shown_service",
        "units",
        "overlay",
        "sweep",
        "previewed_permille",
        "map_task",
    ),
}
_TOPIC_OF = {key: topic for topic, keys in _FIELDS_BY_TOPIC.items() for key in keys}


def changes_between(store: Store, before: Study, after: Study) -> str:
    old, new = store.document_for(before), store.document_for(after)
    changed = [key for key in new | old if key != "format" and new.get(key) != old.get(key)]
    topics = [_TOPIC_OF.get(key, "operation") for key in changed]
    return f"Changed: {', '.join(dict.fromkeys(topics))}"


def with_view_of(study: Study, other: Study) -> Study:
    """Take the other study's choice of what to look at, which changes no result."""
    views = ("shown_id", "unit_system", "overlay", "sweep", "previewed_permille", "map_task")
    study = replace(study, **{name: getattr(other, name) for name in views})
    if other.shown_service_index < len(study.services):
        return replace(study, shown_service_index=other.shown_service_index)
    return study
