"""What a services file holds, and how it is put into a study."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from typing import Any, Literal

from core.design.capital import KeptStretch, OwnItem
from core.design.uncertainty import Uncertainty
from core.errors import InputError, quoted
from core.limits import MAX_OWN_TRAINS
from core.names import unused_name
from core.services.checks import check_stops
from core.services.service import OWN_SETTINGS, Service, Variant
from core.services.single_track import SingleTrack
from core.settings.costs import NO_PLAIN_TRAFFIC, SERVICES_BASIS, CostBasis
from core.settings.operation import Operation
from core.study.alternative import Alternative
from core.study.services_file.values import at
from core.study.study import Study

_MISSPELT_LIKENESS = 0.8  # by difflib's measure


@dataclass(frozen=True)
class OptionEntry:
    """What the file says of one option. What it leaves out, None here, stays as it is."""

    kept: Literal["all"] | tuple[KeptStretch, ...] | None = None
    items: tuple[OwnItem, ...] | None = None
    construction_cost: float | None = None
    variants: tuple[Variant, ...] = ()

    def applied_to(self, option: Alternative) -> Alternative:
        scheme = option.scheme
        if self.kept == "all":
            from_m, to_m = sorted(map(option.line.chainage_m, (0, option.line.length_m)))
            scheme = replace(scheme, kept=(KeptStretch(from_m=from_m, to_m=to_m),))
        elif self.kept is not None:
            scheme = replace(scheme, kept=self.kept)
        if self.items is not None:
            scheme = replace(scheme, items=self.items)
        cost = option.typed_cost if self.construction_cost is None else self.construction_cost
        option = replace(option, scheme=scheme, typed_cost=cost, variants=())
        for variant in self.variants:
            option = option.with_variant(variant)
        return option


@dataclass(frozen=True, repr=False)
class ServicesFile:
    """A services file, read and checked.

    Attributes
    ----------
    name : str
        The name of the file.
    services : tuple of Service
        Each has the file's keys as attributes, such as `name`, `train` and `trains_a_day`.
    basis : CostBasis
        The prices and the discounting: the defaults, changed by the keys under `appraisal`.
    options : dict
        By the name of an option, what it keeps, pays for and works in a way of its own.
    single_track : SingleTrack or None
        `crossing_min` and `usable_share`, if the file has them.
    notes : tuple of str
        What was assumed in reading it.
    uncertainty : Uncertainty
        Its `ranges` and `cases`.
    """

    name: str
    services: tuple[Service, ...]
    stated_settings: Mapping[str, frozenset[str]]  # which of its `OWN_SETTINGS` each service gives
    appraisal: Mapping[str, Any] = field(default_factory=dict)  # only the keys that are stated
    options: Mapping[str, OptionEntry] = field(default_factory=dict)
    single_track: SingleTrack | None = None
    notes: tuple[str, ...] = ()
    uncertainty: Uncertainty = field(default_factory=Uncertainty)

    def __repr__(self) -> str:
        return f"<ServicesFile {self.name!r}: {', '.join(each.name for each in self.services)}>"

    @property
    def basis(self) -> CostBasis:
        return replace(SERVICES_BASIS, **self.appraisal)

    def services_under(self, base: Operation) -> tuple[Service, ...]:
        """The services, each with those limits, dwells and allowances of `base` that it omits."""
        services = []
        for service in self.services:
            stated = self.stated_settings[service.name]
            inherited = {name: getattr(base, name) for name in OWN_SETTINGS if name not in stated}
            services.append(service.changed(operation=replace(service.operation, **inherited)))
        return tuple(services)

    def notes_for(self, study: Study) -> list[str]:
        """`notes`, and what else happens when the file is put into this study."""
        notes, entries = list(self.notes), self.entries_for(study)
        for name, entry in self.options.items():
            if not any(entry is each for each in entries.values()):
                notes.append(f"There is no option {quoted(name)} here, so its entry is not used.")
        notes += [
            f"{option.name} now works the services as the file lists them, and not in its own way."
            for option in study.alternatives
            if option.variants and not entries.get(option.id, OptionEntry()).variants
        ]
        return notes

    def entries_for(self, study: Study) -> dict[int, OptionEntry]:
        """By the id of an option. The file may describe more options than the study has."""
        entries = {
            each.id: self.options[each.name]
            for each in study.alternatives
            if each.name in self.options
        }
        others = {
            each.name.casefold(): each for each in study.alternatives if each.id not in entries
        }
        unmatched = []
        for name in (name for name in self.options if name not in study.names):
            if option := others.pop(name.casefold(), None):
                entries[option.id] = self.options[name]
            else:
                unmatched.append(name)
        for name in unmatched:
            if alike := get_close_matches(name.casefold(), others, 1, _MISSPELT_LIKENESS):
                meant = quoted(others[alike[0]].name)
                raise InputError(
                    f"{self.name}: there is no option {quoted(name)}. If {meant} is meant, correct "
                    f"the name. If it is not, add {meant}: {{}} under options."
                )
        return entries


def with_services_file(study: Study, file: ServicesFile) -> Study:
    """The study with the file's services in place of its own.

    A limit that a service leaves out is the study's, as is a price that the file leaves out.
    `file.notes_for(study)` says what was assumed.
    """
    services = tuple(
        _with_curve_limits_of(study, service, file)
        for service in file.services_under(study.common_operation)
    )
    entries, names = file.entries_for(study), [service.name for service in services]
    shown = study.shown_service.name if study.shown_service else None
    changed = replace(
        study,
        services=services,
        shown_service_index=names.index(shown) if shown in names else 0,
        alternatives=tuple(
            entries.get(each.id, OptionEntry()).applied_to(each) for each in study.alternatives
        ),
        cost_basis=replace(_basis_for_services(study), **file.appraisal),
        single_track=file.single_track,
        uncertainty=_uncertainty_for(study, file),
    )
    _check_stated_stops(changed, file)
    changed = _with_new_trains_named_apart(changed, study).with_trains_of(study)
    if len(changed.own_trains) > max(MAX_OWN_TRAINS, len(study.own_trains)):
        raise InputError(f"A study holds {MAX_OWN_TRAINS} trains at most. Remove one first.")
    return changed


def _with_curve_limits_of(study: Study, service: Service, file: ServicesFile) -> Service:
    """In a new study, a rule that the file leaves out is the one that suits the service's train."""
    if "curve_limits" in file.stated_settings[service.name]:
        return service
    inherited = service.operation.curve_limits
    rule = study.curve_limits_for(service.train, study.single_train.spec, inherited)
    return service.changed(operation=replace(service.operation, curve_limits=rule))


def _uncertainty_for(study: Study, file: ServicesFile) -> Uncertainty:
    """The study keeps its own ranges if the file has none, and likewise its cases."""
    stated, entries = file.uncertainty, file.entries_for(study)
    for name, entry in file.options.items():
        if ids := [key for key, each in entries.items() if each is entry]:
            stated = stated.with_option_renamed(name, study.alternative(ids[0]).name)
        else:
            stated = stated.without_option(name)
    with at(file.name):
        stated.check_options(study.names)
    own = study.uncertainty
    return Uncertainty(stated.ranges or own.ranges, stated.cases or own.cases)


def _basis_for_services(study: Study) -> CostBasis:
    """A study's first services bring the defaults of an appraisal, but for what the user set."""
    basis = study.cost_basis
    if study.services:
        return basis
    defaults = {
        name: getattr(SERVICES_BASIS, name)
        for name, setting in basis.declared().items()
        if getattr(basis, name) == setting.default
    }
    return replace(basis, **defaults | NO_PLAIN_TRAFFIC)


def _with_new_trains_named_apart(changed: Study, before: Study) -> Study:
    """A train that the file brings gets a number after its name, if another has that name."""
    taken = {spec.name for spec in before.own_trains}
    for spec in changed.own_trains:
        if spec not in before.own_trains:
            name = unused_name(spec.name, taken) if spec.name in taken else spec.name
            changed = changed.with_spec_replaced(spec, spec.model_copy(update={"name": name}))
            taken.add(name)
    return changed


def _check_stated_stops(study: Study, file: ServicesFile) -> None:
    lines = [option.line for option in study.alternatives]
    try:
        for service in file.services:
            check_stops(service, lines)
    except InputError as error:
        raise InputError(f"{file.name}: {error}") from None
    for option in study.alternatives:
        try:
            for service in file.services:
                check_stops(option.variant_of(service.name).applied_to(service), lines)
        except InputError as error:
            raise InputError(f"{file.name}, option {option.name}: {error}") from None
