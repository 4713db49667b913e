"""Published resistances that need no figure from the train: (a + bV + cV²)·W + air·V² in kgf."""

from typing import NamedTuple

from core.train.fields import Span


class PublishedResistance(NamedTuple):
    title: str
    source: str
    a: float
    b: float = 0.0
    c: float = 0.0
    air: float = 0.0
    valid_kmh: Span | None = None
    wind_kmh: float = 0.0  # added to V in the square terms


_PAPER, _HANDBOOK, _TBT = "Kuwahara (1961)", "JGR handbook", "TB/T 1407, unchecked"
_JNR = "JNR, unchecked"
_GOODS_KMH, _PASSENGER_KMH = (0, 65), (0, 95)  # the handbook states only the service limits


def _jnr(title: str, a: float, b: float, air: float) -> PublishedResistance:
    return PublishedResistance(f"JNR locomotive, {title}", _JNR, a, b, air=air)


def _jgr(title: str, a: float, c: float, valid_kmh: Span = _GOODS_KMH) -> PublishedResistance:
    return PublishedResistance(f"JGR {title}", _HANDBOOK, a, c=c, valid_kmh=valid_kmh)


def _tbt(title: str, a: float, b: float, c: float) -> PublishedResistance:
    return PublishedResistance(f"Chinese {title}", _TBT, a, b, c)


def _trolley(title: str, a: float) -> PublishedResistance:
    return PublishedResistance(
        f"Forest trolley, {title}", "Fujibayashi and Kato", a, valid_kmh=(4, 12)
    )


NAMED_RESISTANCES = {
    "jnr-steam": PublishedResistance("JNR steam, powering", _PAPER, 2.0, 0.012, air=0.057),
    "jnr-coach": PublishedResistance("JNR coach", _PAPER, 1.24, 0.0069, 0.000313),
    "jnr-wagon": PublishedResistance("JNR wagon", _JNR, 1.6, c=0.00077, valid_kmh=_GOODS_KMH),
    "jnr-d51-train": PublishedResistance("D51 with 1,000 t, whole", _PAPER, 1.63, 0.0011, 0.00075),
    "jnr-roller-powering": _jnr("roller bearings, powering", 1.72, 0.0084, 0.0369),
    "jnr-roller-coasting": _jnr("roller bearings, coasting", 2.37, 0.0073, 0.0369),
    "jnr-plain-powering": _jnr("plain bearings, powering", 2.39, 0.0164, 0.0445),
    "jnr-plain-coasting": _jnr("plain bearings, coasting", 3.61, 0.012, 0.0445),
    "shinkansen-100": PublishedResistance("Shinkansen series 100", "JR", 1.273, 0.001, 0.0001381),
    "jgr-bogie-coach": _jgr("bogie coach", 1.72, 0.00061, _PASSENGER_KMH),
    "jgr-wagon": _jgr("wagon or four-wheel coach", 2.07, 0.000661, (0, 75)),
    "jgr-open-empty": _jgr("open wagon, empty", 1.48, 0.001053),
    "jgr-open-loaded": _jgr("open wagon, loaded", 0.95, 0.0005),
    "jgr-van-empty": _jgr("covered wagon, empty", 2.08, 0.000655),
    "jgr-van-loaded": _jgr("covered wagon, loaded", 1.13, 0.00051),
    "jgr-hopper-empty": _jgr("coal hopper, empty", 1.41, 0.00136),
    "jgr-hopper-loaded": _jgr("coal hopper, loaded", 0.76, 0.000594),
    "jgr-railcars": _jgr("railcars in multiple", 1.7, 0.00061, _PASSENGER_KMH),
    "double-deck": PublishedResistance(
        "Double-deck coach", "railtoolkit", 2.0, 0.00715, 0.000364, wind_kmh=15
    ),
    "tbt1407-wagon-loaded": _tbt("wagon, loaded", 0.92, 0.0048, 0.000125),
    "tbt1407-wagon-empty": _tbt("wagon, empty", 2.23, 0.0053, 0.000675),
    "tbt1407-coach-25g": _tbt("coach 25G", 1.82, 0.01, 0.000145),
    "tbt1407-coach-160": _tbt("coach for 160 km/h", 1.61, 0.004, 0.000187),
    "tbt1407-hxd1": _tbt("locomotive HXD1", 1.2, 0.0065, 0.000279),
    "tbt1407-ss4": _tbt("locomotive SS4", 2.25, 0.019, 0.00032),
    "tbt1407-df4": _tbt("locomotive DF4", 2.28, 0.0293, 0.000178),
    "forest-wa": _trolley("small wooden, plain bearings", 13.5),
    "forest-wb": _trolley("small wooden, ball bearings", 8.5),
    "forest-wc": _trolley("standard wooden, plain bearings", 13.0),
    "forest-s": _trolley("large steel, ball bearings", 8.5),
}
