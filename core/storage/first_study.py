"""A new user's first lines start a study of their own, in place of the example that was open."""

from dataclasses import replace

from core.storage.changes import with_view_of
from core.storage.store import Store
from core.study.example import example_names, example_study
from core.study.starts import STARTS, new_study, study_for_profiles
from core.study.study import Study
from core.train.catalogue import is_in_catalogue
from core.train.train import Train


def untouched_example(store: Store, study: Study) -> str | None:
    """The id of the example that the study equals, apart from its view and its drafts."""
    ids = {name: id_ for group in example_names().values() for id_, name in group.items()}
    if study.version or study.name not in ids:
        return None
    return ids[study.name] if _equals(store, study, example_study(ids[study.name])) else None


def is_untouched(store: Store, study: Study) -> bool:
    """Whether it is an example or a new study as that opens, so that leaving it loses nothing."""
    if study.started_as in STARTS:
        return _equals(store, study, new_study(study.started_as))
    return untouched_example(store, study) is not None


def _equals(store: Store, study: Study, original: Study) -> bool:
    comparable = replace(with_view_of(study, original), drafts=())
    return store.key_for(comparable) == store.key_for(original)


def without_lines(example: Study) -> Study:
    """An empty study with default settings. It needs a train, so it has one of the example's."""
    spec = example.train.spec
    train = Train(spec, min(example.train.load_t, spec.load.standard_t))
    study = study_for_profiles(train)
    return replace(study, unit_system=example.unit_system, drafts=example.drafts)


def add_to_example(own: Study, example_id: str) -> Study:
    """The example, with the lines, trains and field test that the user has brought in."""
    joined = replace(example_study(example_id), unit_system=own.unit_system, drafts=own.drafts)
    for each in own.alternatives:
        joined = joined.with_line(each.line, each.name)
        joined = joined.with_alternative(replace(each, id=joined.shown_id, name=joined.shown.name))
    for spec in own.own_trains:
        joined = joined.with_own_train(spec)
    if not is_in_catalogue(own.train.spec):
        joined = joined.with_own_train(own.train.spec)
    return replace(
        joined,
        field_test=own.field_test or joined.field_test,
        terrain=own.terrain or joined.terrain,
        areas=(*joined.areas, *own.areas),
    )
