"""The study holds everything that a link stands for. Every edit returns a new study."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count
from typing import Any, Literal, NamedTuple

from core.design.uncertainty import Uncertainty
from core.diagram.equivalent import Diagram, Equivalent, compute_diagram, compute_equivalent
from core.diagram.standard import standard_speed_curve
from core.errors import InputError
from core.fieldwork.observations import published_observations
from core.fieldwork.reduction import FieldTest
from core.findings.collect import collect_findings
from core.findings.finding import Finding
from core.haulage.results import TonnageRating, tonnage_rating
from core.limits import MAX_ALTERNATIVES, MAX_COMPARED_TRAINS, MAX_OWN_TRAINS, MIN_LOAD_T
from core.line.alignment import Alignment
from core.line.areas import Area
from core.names import clean_name, unused_name
from core.running.simulate import Run, simulate
from core.services.checks import check_services
from core.services.formations import Working
from core.services.service import OWN_SETTINGS, SINGLE_TRAIN, Service, Variant
from core.services.single_track import SingleTrack
from core.settings.costs import CostBasis
from core.settings.operation import CurveLimits, Operation
from core.settings.rating import RatingRules
from core.settings.standard import LineStandard
from core.study.alternative import Alternative
from core.study.comparison import Comparison, WorkedLine, compare_options
from core.study.origin import Draft, Origin
from core.study.placeholder import as_own_line
from core.study.route_request import RouteRequest
from core.study.route_search import RouteSearch
from core.study.sign_off import SignOff
from core.study.train_defaults import curve_limits_after, traffic_after
from core.study.working import fleet_of, working_of
from core.terrain.model import Terrain
from core.train.catalogue import is_in_catalogue
from core.train.editing import copy_of
from core.train.spec import TrainSpec
from core.train.train import Train
from core.units import UnitSystemName

Overlay = Literal["matched", "distance"]
SweepName = Literal["time-by-load", "work-by-load", "length-by-load", "length-by-speed"]
MapTask = Literal["", "find", "improve"]
StartName = Literal["goods", "passenger", "kuwahara", "profiles"]


class VersionId(NamedTuple):
    study_id: str  # of a named study
    number: int


@dataclass(frozen=True)
class Study:
    """`train` and `operation` are those of the shown service, on the shown option.

    A study that lists no services has `single_train`, worked as `common_operation` says. One that
    lists some takes from those two only the state of the rail and the settings that services share.
    """

    name: str
    alternatives: tuple[Alternative, ...]
    single_train: Train
    common_operation: Operation
    shown_id: int = 0
    baseline_id: int = 0
    unit_system: UnitSystemName = "si"
    kept_trains: tuple[TrainSpec, ...] = ()  # the user's own, whether in use or not
    compared_trains: tuple[TrainSpec, ...] = ()
    field_test: FieldTest | None = None
    rating_rules: RatingRules = field(default_factory=RatingRules)
    line_standard: LineStandard = field(default_factory=LineStandard)
    overlay: Overlay = "matched"
    sweep: SweepName = "time-by-load"
    drafts: tuple[Draft, ...] = ()
    cost_basis: CostBasis = field(default_factory=CostBasis)
    passenger_train: TrainSpec | None = None
    # The design rules that the user has set, by name. `DesignRules` checks their values.
    own_rules: tuple[tuple[str, Any], ...] = ()
    keeps_marks: bool = True
    previewed_permille: float | None = None  # the ruling grade of a line in the optimiser's sweep
    version: VersionId | None = None  # the saved version that this study is, or was changed from
    services: tuple[Service, ...] = ()
    shown_service_index: int = 0
    single_track: SingleTrack | None = None
    started_as: StartName | None = None  # None for an example, or a study of an older format
    sign_off: SignOff = field(default_factory=SignOff)
    uncertainty: Uncertainty = field(default_factory=Uncertainty)
    terrain: Terrain | None = None
    areas: tuple[Area, ...] = ()
    route_request: RouteRequest = field(default_factory=RouteRequest)
    own_route_rules: tuple[tuple[str, Any], ...] = ()  # as `own_rules`, but of `RouteRules`
    route_search: RouteSearch | None = None
    improvement: RouteSearch | None = None  # the search in a band round one of its lines
    map_task: MapTask = ""  # the search whose panel is open on the map

    def __post_init__(self) -> None:
        """No edit can make a study whose services cannot be worked out."""
        if not self.services:
            return
        check_services(self.services, self.cost_basis.days_a_year)
        if self.common_operation.cant_mm == 0:  # then no service may lack a cant deficiency too
            for service in self.services:
                service.operation_under(self.common_operation, ())
        for option in (each for each in self.alternatives if each.variants):
            try:
                check_services(option.services_from(self.services), self.cost_basis.days_a_year)
            except InputError as error:
                raise InputError(f"{option.name}: {error}") from None

    @property
    def train(self) -> Train:
        return self._shown_working.train

    @property
    def operation(self) -> Operation:
        return self._shown_working.operation

    @cached_property
    def _shown_working(self) -> Working:
        if not self.alternatives:
            return Working(self.single_train, self.common_operation)
        return self.working(self.shown, self.common_operation.reverse)

    @property
    def shown_service(self) -> Service | None:
        """As the study lists it, without the shown option's variant."""
        return self.services[self.shown_service_index] if self.services else None

    @property
    def shown_variant(self) -> Variant:
        name = self.shown_service.name if self.shown_service else SINGLE_TRAIN
        return self.shown.variant_of(name) if self.alternatives else Variant(service=name)

    @property
    def shown_spec(self) -> TrainSpec:
        """The class of `train`, which is known without any rating."""
        listed = self.shown_service.train if self.shown_service else self.single_train.spec
        return self.shown_variant.train or listed

    @property
    def _is_loaded_by_service(self) -> bool:
        """Whether wagons or the rating give the load, which a new train must then leave alone."""
        service = self.shown_service
        return bool(service and (service.wagon or service.takes_rated_load))

    @property
    def shown(self) -> Alternative:
        return self.alternative(self.shown_id)

    @property
    def ids(self) -> list[int]:
        return [each.id for each in self.alternatives]

    @property
    def names(self) -> list[str]:
        return [each.name for each in self.alternatives]

    @property
    def origins(self) -> list[Origin]:
        of_lines = [each.origin for each in self.alternatives if each.origin]
        return of_lines + [draft.origin for draft in self.drafts]

    @property
    def searches(self) -> list[RouteSearch]:
        return [each for each in (self.route_search, self.improvement) if each]

    @property
    def shown_test(self) -> FieldTest:
        """The study's field test, or a published one until it has its own."""
        return self.field_test or FieldTest.of(published_observations("towing"))

    @property
    def baseline_index(self) -> int:
        return self.alternatives.index(self.alternative(self.baseline_id))

    @property
    def wayside_station_names(self) -> list[str]:
        """The names on all alternatives, each once, in order of first appearance."""
        return list(
            dict.fromkeys(s.name for each in self.alternatives for s in each.line.wayside_stations)
        )

    @property
    def trains_in_use(self) -> list[TrainSpec]:
        """The class of each service, and then those that options take instead. They may repeat."""
        shared = [each.train for each in self.services] or [self.single_train.spec]
        variants = [variant for each in self.alternatives for variant in each.variants]
        return [*shared, *(variant.train for variant in variants if variant.train)]

    @property
    def own_trains(self) -> tuple[TrainSpec, ...]:
        """The user's trains, and any in use that differ from the present catalogue."""
        own = list(self.kept_trains)
        for spec in (*self.trains_in_use, *self.compared_trains, self.passenger_train):
            if spec and not is_in_catalogue(spec) and spec not in own:
                own.append(spec)
        return tuple(own)

    def alternative(self, alternative_id: int) -> Alternative:
        for alternative in self.alternatives:
            if alternative.id == alternative_id:
                return alternative
        raise InputError("That alternative is no longer in the study.")

    def working(self, option: Alternative, reverse: bool) -> Working:
        """The shown service's train and its settings, on this option and in this direction."""
        return working_of(self, option, reverse)

    def trains_on(self, option: Alternative) -> tuple[Train, Train]:
        """The shown service's train on this option, as it is made up outbound and to return."""
        return self.working(option, False).train, self.working(option, True).train

    def trains_shown(self) -> list[Train]:
        """The study's train, then the trains to compare it with at their standard loads."""
        others = (spec for spec in self.compared_trains if spec != self.train.spec)
        return [self.train, *(Train(s, s.load.standard_t, rail=self.train.rail) for s in others)]

    def equivalent(self) -> Equivalent:
        outbound, back = self.trains_on(self.shown)
        return compute_equivalent(self.shown.line, outbound, self.operation, back)

    def run(self) -> Run:
        return simulate(self.shown.line, self.train, self.operation)

    def diagram_for_run(self, run: Run) -> Diagram:
        """The standard diagram of the same stretch and stops."""
        standard = standard_speed_curve(self.train, self.operation.standard_speed_kmh)
        return compute_diagram(run.line, standard, run.journey.leg_ends_m, self.operation)

    def haulage(self, non_stop: bool) -> TonnageRating:
        operation = replace(self.operation, non_stop=non_stop)
        outbound, back = self.trains_on(self.shown)
        return tonnage_rating(self.shown.line, outbound, operation, self.rating_rules, back)

    def findings(self, equivalent: Equivalent) -> list[Finding]:
        diagram = equivalent.facing(self.operation.reverse)
        settled_kmh = self.rating_rules.settled_kmh
        return collect_findings(
            diagram, self.operation, self.line_standard, settled_kmh, self.areas, self.terrain
        )

    def comparison(self) -> Comparison:
        reverse = self.common_operation.for_comparison().reverse
        options = [
            WorkedLine(
                each.name, each.line, self.trains_on(each), self.working(each, reverse).operation
            )
            for each in self.alternatives
        ]
        return compare_options(options, self.baseline_index, self.rating_rules)

    def edit_comparison(self) -> Comparison:
        """Compare the shown line with its unedited form, which is the baseline if there is one."""
        shown, trains = self.shown, self.trains_on(self.shown)
        operation = replace(self.operation, judge="both")
        lines = filter(None, (shown.original, shown.line))
        options = [WorkedLine(shown.name, line, trains, operation) for line in lines]
        return compare_options(options, 0, self.rating_rules)

    def with_operation(self, **changes: Any) -> Study:
        """Stops, limits and helpers go to the shown service, and the rest to all services."""
        study, service = self, self.shown_service
        if "helpers" in changes and (service or self.shown_variant.helpers):
            study = study.with_shown_service(helpers=changes.pop("helpers") or "none")
        if service:
            if own := {name: changes.pop(name) for name in OWN_SETTINGS if name in changes}:
                study = study.with_shown_service(operation=replace(service.operation, **own))
            if "non_stop" in changes or "passed" in changes:
                non_stop = changes.pop("non_stop", self.operation.non_stop)
                study = study._with_stops(non_stop, changes.pop("passed", self.operation.passed))
        return replace(study, common_operation=replace(self.common_operation, **changes))

    def _with_stops(self, non_stop: bool, passed: tuple[str, ...]) -> Study:
        if self.shown_variant.stops is None:
            return self.with_shown_service(stops="none" if non_stop else "all", passed=passed)
        # A variant has no `passed`, and that of the service is shared with the other options.
        stops = tuple(name for name in self.wayside_station_names if name not in passed)
        return self.with_shown_service(stops="none" if non_stop else stops)

    def with_shown_service(self, **changes: Any) -> Study:
        """Change the shown service. What the shown option has of its own is changed only there."""
        variant = self.shown_variant
        own = {key: changes.pop(key) for key in variant.differences if key in changes}
        study = (
            self.with_alternative(self.shown.with_variant(variant.changed(**own))) if own else self
        )
        if self.shown_service is None:
            if "train" in changes:
                changes["spec"] = changes.pop("train")
            return replace(study, single_train=replace(self.single_train, **changes))
        services = list(self.services)
        services[self.shown_service_index] = self.shown_service.changed(**changes)
        return replace(study, services=tuple(services))

    def with_shown_train(self, train: Train) -> Study:
        """Make up the shown service as this train. Counted wagons take the nearest whole number."""
        service, now = self.shown_service, self.train
        changes: dict[str, Any] = {"train": train.spec, "locomotives": train.locomotives}
        if service is None:
            changes["load_t"] = train.load_t
        elif train.load_t != now.load_t:
            changes |= service.changes_for_load(train.load_t, self.common_operation.reverse)
            if self.shown_variant.load_t is not None:
                changes.pop("heaviest_t", None)  # the other options may be using it
        if self.shown_variant.train and train.spec != now.spec:
            study = self._with_own_consist(train)
        else:
            study = self.with_shown_service(**changes)
        return replace(study, single_train=replace(study.single_train, rail=train.rail))

    def _with_own_consist(self, train: Train) -> Study:
        """The engines and the load that come with an option's own class are its own too."""
        own: dict[str, Any] = {"train": train.spec}
        if train.locomotives != self.train.locomotives:
            own["locomotives"] = train.locomotives
        if train.load_t != self.train.load_t and not self.train.wagons:
            own["load_t"] = train.load_t
        return self.with_alternative(self.shown.with_variant(self.shown_variant.changed(**own)))

    def with_name(self, name: str) -> Study:
        return replace(self, name=clean_name(name))

    def free_name(self, name: str) -> str:
        return unused_name(name, set(self.names))

    def with_line(
        self, line: Alignment, name: str | None = None, origin: Origin | None = None
    ) -> Study:
        """Add an alternative and show it."""
        if len(self.alternatives) >= MAX_ALTERNATIVES:
            raise InputError(
                f"A study holds at most {MAX_ALTERNATIVES} alternatives. Remove one first."
            )
        added = Alternative(
            id=next(number for number in count() if number not in self.ids),
            name=self.free_name(name or line.name),
            line=line,
            origin=origin,
        )
        return replace(self, alternatives=(*self.alternatives, added), shown_id=added.id)

    def with_copy(self, alternative_id: int) -> Study:
        original = self.alternative(alternative_id)
        copied = self.with_line(original.line, f"Copy of {original.name}", original.current_origin)
        added = copied.shown
        copy = replace(original, id=added.id, name=added.name, origin=added.origin, original=None)
        return copied.with_alternative(copy)

    def with_regraded(self, line: Alignment, name: str) -> Study:
        """Add the shown option on other grades. It keeps its rules and its way of working."""
        added = self.with_line(line, name)
        own = added.shown
        option = replace(self.shown, id=own.id, name=own.name, line=line)
        return added.with_alternative(replace(option, origin=None, original=None, typed_cost=None))

    def with_shown(self, **changes: Any) -> Study:
        return self.with_alternative(replace(self.shown, **changes))

    def with_alternative(self, changed: Alternative) -> Study:
        kept = tuple(changed if each.id == changed.id else each for each in self.alternatives)
        uncertainty = self.uncertainty
        if uncertainty:
            old_name = self.alternative(changed.id).name
            uncertainty = uncertainty.with_option_renamed(old_name, changed.name)
        return replace(self, alternatives=kept, uncertainty=uncertainty)

    def with_uncertainty(self, uncertainty: Uncertainty) -> Study:
        uncertainty.check_options(self.names)
        return replace(self, uncertainty=uncertainty)

    def with_edit(self, alternative_id: int, line: Alignment) -> Study:
        old, line = self.alternative(alternative_id), as_own_line(line)
        return self.with_alternative(replace(old, line=line, original=old.original or old.line))

    def with_edits_undone(self) -> Study:
        return self.with_shown(line=self.shown.original or self.shown.line, original=None)

    def with_edits_accepted(self) -> Study:
        return self.with_shown(origin=self.shown.current_origin, original=None)

    def with_alternative_name(self, alternative_id: int, name: str) -> Study:
        renamed = replace(self.alternative(alternative_id), name=clean_name(name))
        if any(each.name == renamed.name and each.id != renamed.id for each in self.alternatives):
            raise InputError("Another alternative has that name.")
        return self.with_alternative(renamed)

    def without_alternative(self, alternative_id: int) -> Study:
        kept = tuple(each for each in self.alternatives if each.id != alternative_id)
        if not kept:
            raise InputError("A study needs one alternative. Add another before removing this.")
        return replace(
            self,
            alternatives=kept,
            shown_id=kept[0].id if self.shown_id == alternative_id else self.shown_id,
            baseline_id=kept[0].id if self.baseline_id == alternative_id else self.baseline_id,
            uncertainty=self.uncertainty.without_option(self.alternative(alternative_id).name),
        )

    def with_train(self, spec: TrainSpec) -> Study:
        """Use this train. The load stays only if it is of the same kind, such as coaches."""
        now = self.train
        keeps_load = self._is_loaded_by_service or (
            spec.load.name == now.load.name and now.load_t > 0
        )
        train = replace(now, spec=spec, load_t=now.load_t if keeps_load else spec.load.standard_t)
        return replace(self._with_train_chosen(train), kept_trains=self.own_trains)

    def _with_train_chosen(self, train: Train) -> Study:
        """Make up the shown service as this train, and let the defaults follow its class."""
        old, new = self.shown_spec, train.spec
        study = self.with_shown_train(train)
        if self.shown_variant.train:  # the other options keep their train, and share the defaults
            return study
        if not (self.services or self.passenger_train):
            study = replace(study, cost_basis=traffic_after(self.cost_basis, old, new))
        settings = self.shown_service.operation if self.shown_service else self.common_operation
        rule = self.curve_limits_for(new, old, settings.curve_limits)
        if rule == settings.curve_limits:
            return study
        return study.with_operation(curve_limits=rule)

    def curve_limits_for(self, new: TrainSpec, old: TrainSpec, rule: CurveLimits) -> CurveLimits:
        """The rule for a train that takes over from one with `rule`. Only a new study's follows."""
        return curve_limits_after(rule, old, new) if self.started_as else rule

    def with_own_train(self, spec: TrainSpec) -> Study:
        """Add the train to the study under an unused name, and use it."""
        own = self.own_trains
        if spec not in own and not is_in_catalogue(spec):
            if len(own) >= MAX_OWN_TRAINS:
                raise InputError(
                    f"A study holds {MAX_OWN_TRAINS} trains at most. Remove one first."
                )
            name = unused_name(spec.name, {each.name for each in own})
            spec = spec.model_copy(update={"name": name})
            own = (*own, spec)
        train = Train(spec, spec.load.standard_t, rail=self.train.rail)
        if self._is_loaded_by_service:
            train = replace(self.train, spec=spec)
        return replace(self._with_train_chosen(train), kept_trains=own)

    def with_trains_of(self, before: Study) -> Study:
        """Keep those of an earlier study's own trains that nothing uses any longer."""
        unused = [spec for spec in before.own_trains if spec not in self.own_trains]
        return replace(self, kept_trains=(*self.kept_trains, *unused))

    def with_train_copied(self) -> Study:
        spec = self.train.spec
        names = {each.name for each in self.own_trains}
        copied = self.with_own_train(copy_of(spec, unused_name(f"Copy of {spec.name}", names)))
        return replace(
            self.with_shown_service(train=copied.shown_spec), kept_trains=copied.kept_trains
        )

    def with_train_edited(self, edit: Callable[[TrainSpec], TrainSpec]) -> Study:
        """A catalogue train is copied first. A new standard load becomes the load."""
        if is_in_catalogue(old := self.train.spec):
            return self.with_train_copied().with_train_edited(edit)
        new = edit(old)
        if new.name != old.name and any(each.name == new.name for each in self.own_trains):
            raise InputError("Another train in this study has that name.")
        study = replace(
            self.with_spec_replaced(old, new),
            kept_trains=tuple(new if each == old else each for each in self.own_trains),
            compared_trains=tuple(new if each == old else each for each in self.compared_trains),
            passenger_train=new if self.passenger_train == old else self.passenger_train,
        )
        if new.load.standard_t != old.load.standard_t and not self._is_loaded_by_service:
            return study.with_shown_train(replace(self.train, spec=new, load_t=new.load.standard_t))
        return study

    def without_train(self, spec: TrainSpec, instead: TrainSpec) -> Study:
        study = self.with_train(instead) if spec == self.shown_spec else self
        if users := study._users_of(spec):
            raise InputError(f"{users[0]} still uses {spec.name}. Give it another train first.")
        return replace(
            study,
            kept_trains=tuple(each for each in self.own_trains if each != spec),
            compared_trains=tuple(each for each in self.compared_trains if each != spec),
            passenger_train=None if self.passenger_train == spec else self.passenger_train,
        )

    def _users_of(self, spec: TrainSpec) -> list[str]:
        """The names of the services and the options that this class of train works."""
        services = [each.name for each in self.services if each.train == spec]
        options = [
            each.name
            for each in self.alternatives
            if any(variant.train == spec for variant in each.variants)
            or (not self.services and fleet_of(self, each).train.spec == spec)
        ]
        return services + options

    def with_spec_replaced(self, old: TrainSpec, new: TrainSpec) -> Study:
        def renewed(variant: Variant) -> Variant:
            return variant.changed(train=new) if variant.train == old else variant

        train = self.single_train
        if train.spec == old:
            least_t = min(MIN_LOAD_T, new.load.standard_t)
            train = replace(train, spec=new, load_t=max(train.load_t, least_t))
        return replace(
            self,
            single_train=train,
            services=tuple(
                each.changed(train=new) if each.train == old else each for each in self.services
            ),
            alternatives=tuple(each.with_each_variant(renewed) for each in self.alternatives),
        )

    def with_compared_trains(self, specs: Iterable[TrainSpec]) -> Study:
        if len(compared := tuple(specs)) > MAX_COMPARED_TRAINS:
            raise InputError(f"At most {MAX_COMPARED_TRAINS} other trains are drawn together.")
        return replace(self, compared_trains=compared, kept_trains=self.own_trains)
