"""A service's wagons as a train's load. An empty wagon is the same wagon, at its tare."""

from core.services.service import Wagon
from core.train.formulas.named import NAMED_RESISTANCES
from core.train.formulas.resistance import (
    CanadianNational,
    Davis,
    Fitted,
    ModifiedDavis,
    NamedResistance,
    PerTonne,
    Quadratic,
    RunningResistance,
    Sauthoff,
    Strahl,
)
from core.train.load import CountedLoad
from core.train.spec import TrainSpec

# An estimate, for a service that gives no wagon: the bulk wagon of data/wagons.yaml.
USUAL_WAGON = Wagon(tare_t=22, payload_t=58, length_m=16)

_STRAHL = Strahl(formula="strahl")
# Wagons behind a passenger engine take the goods formula of the same source and period.
_FOR_WAGONS: dict[str, RunningResistance] = {
    "jnr-coach": NamedResistance(formula="named", rule="jnr-wagon"),
    "jgr-bogie-coach": NamedResistance(formula="named", rule="jgr-wagon"),
    "tbt1407-coach-25g": NamedResistance(formula="named", rule="tbt1407-wagon-loaded"),
    "tbt1407-coach-160": NamedResistance(formula="named", rule="tbt1407-wagon-loaded"),
    "double-deck": _STRAHL,
}
# The general formulas for Japanese wagons take the handbook's for empty open wagons.
_WHEN_EMPTY = {"jgr-wagon": "jgr-open-empty", "jnr-wagon": "jgr-open-empty"}


def load_of_wagons(spec: TrainSpec, wagon: Wagon, is_loaded: bool) -> CountedLoad:
    """Any number of these wagons: the train's `load_t` says how many."""
    mass_t = wagon.mass_t(is_loaded)
    usual = max(spec.load.portions(spec.usual_load_t), key=lambda portion: portion.mass_t)
    resistance = wagon.resistance or _goods_formula(usual.resistance)
    if not is_loaded:
        resistance = wagon.empty_resistance or _when_empty(resistance, wagon)
    if isinstance(resistance, Davis | ModifiedDavis | CanadianNational):
        resistance = resistance.model_copy(update={"vehicle_t": mass_t, "axles": wagon.axles})
    elif isinstance(resistance, Sauthoff):
        resistance = resistance.model_copy(update={"vehicle_t": mass_t})
    rotating = spec.load.rotating_mass
    if rotating:
        rotating = rotating.model_copy(update={"empty_share": wagon.tare_t / mass_t})
    return CountedLoad(
        name="loaded wagons" if is_loaded else "empty wagons",
        standard_t=spec.usual_load_t,
        length_m_per_t=wagon.length_m / mass_t,
        resistance=resistance,
        starting_kgf_per_t=usual.starting_kgf_per_t,
        rotating_mass=rotating,
        vehicle_t=mass_t,
    )


def _goods_formula(resistance: RunningResistance | None) -> RunningResistance | None:
    if isinstance(resistance, Sauthoff):
        return _STRAHL
    if not isinstance(resistance, NamedResistance):
        return resistance
    loaded = resistance.model_copy(update={"rule": resistance.rule.replace("-empty", "-loaded")})
    return _FOR_WAGONS.get(resistance.rule, loaded)


def _when_empty(loaded: RunningResistance | None, wagon: Wagon) -> RunningResistance | None:
    """The source's own formula for empty wagons, or else one that meets the same air.

    A formula that counts vehicles, or gives the air as a force, needs no change here.
    """
    air_ratio = wagon.mass_t(is_loaded=True) / wagon.tare_t
    if isinstance(loaded, NamedResistance):
        return _named_when_empty(loaded.rule, air_ratio)
    if isinstance(loaded, Strahl):
        return loaded.model_copy(update={"f2": loaded.f2 * air_ratio})
    if isinstance(loaded, Quadratic) and loaded.for_mass_t is None:
        return loaded
    if isinstance(loaded, PerTonne | Fitted | Quadratic) and loaded.c > 0:
        return loaded.model_copy(update={"c": loaded.c * air_ratio})
    return loaded


def _named_when_empty(name: str, air_ratio: float) -> RunningResistance:
    rule = NAMED_RESISTANCES[name]
    name = _WHEN_EMPTY.get(name, name.replace("-loaded", "-empty"))
    if name.endswith("-empty") or not rule.c:
        return NamedResistance(formula="named", rule=name)
    c, wind_kmh = rule.c * air_ratio, rule.wind_kmh  # c·(V + wind)², multiplied out
    a, b = rule.a + c * wind_kmh**2, rule.b + 2 * c * wind_kmh
    return PerTonne(formula="per-tonne", a=a, b=b, c=c, air=rule.air)
