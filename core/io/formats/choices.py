"""The options by which a user overrides a reader's guess. Each is a flag and a control."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from core.errors import InputError, nearest_names, quoted
from core.io.files.columns import Range
from core.io.files.delimited import SEPARATORS
from core.io.files.encoding import ENCODINGS
from core.io.files.numbers import parse_typed_number
from core.limits import MAX_CHAINAGE_M, MAX_HEIGHT_M
from core.line.coordinates import parse_crs

# The key is an option's name, or "name:target" for a choice about one file, sheet or column.
Choices = Mapping[str, str]


class ReadingOption(NamedTuple):
    label: str
    options: Mapping[str, str] = {}  # each value, and its label on the screen
    number: Range | None = None  # for an option that takes a number


ROLES = {
    "ignore": "not read",
    "chainage": "chainage",
    "from": "from",
    "to": "to",
    "minor": "chains, yards or metres to add",
    "ahead": "chainage after a break",
    "length": "length",
    "height": "height",
    "end-height": "height at the end",
    "ground": "ground height",
    "grade": "grade",
    "end-grade": "grade at the end",
    "fall": "falling grade",
    "rise-or-fall": "rise or fall",
    "vertical-curve": "vertical curve length",
    "vertical-radius": "vertical curve radius",
    "radius": "radius or degree of curve",
    "end-radius": "radius at the end",
    "transition": "transition length",
    "limit": "speed limit",
    "station": "station",
    "end-station": "station at the end",
    "stop": "stop, yes or no",
    "dwell": "dwell",
    "tunnel": "tunnel",
    "bridge": "bridge",
    "turnout": "JGR turnout",
    "easting": "easting",
    "northing": "northing",
}
_LENGTHS = {"m": "metres", "km": "kilometres", "ft": "feet", "mi": "miles"}
_BRITISH = {"ch": "chains", "yd": "yards"}

READING_OPTIONS = {
    "alignment": ReadingOption("Alignment"),
    "encoding": ReadingOption("Encoding", ENCODINGS),
    "separator": ReadingOption("Separator", {name: name for name in SEPARATORS}),
    "decimal-mark": ReadingOption("Decimal mark", {"point": "point", "comma": "comma"}),
    "sheet": ReadingOption("Sheet", {"read": "read", "ignore": "not read"}),
    "column": ReadingOption("Column", ROLES),
    "chainage-unit": ReadingOption(
        "Chainage in",
        _LENGTHS
        | _BRITISH
        | {"miles.chains": "miles.chains", "miles.yards": "miles.yards"}
        | {f"{step}m": f"{step} m stations" for step in (20, 50, 100)},
    ),
    "length-unit": ReadingOption("Lengths in", _LENGTHS | _BRITISH),
    "height-unit": ReadingOption(
        "Heights in",
        {"m": "metres", "ft": "feet", "cm": "centimetres", "mm": "millimetres"} | _LENGTHS,
    ),
    "grade-unit": ReadingOption(
        "Grades in",
        {
            "permille": "‰",
            "percent": "%",
            "ratio": "ratios",
            "one-in": "1 in N",
            "ft-per-mile": "feet per mile",
            "ratio-then-percent": "ratios, then %",
            "percent-then-ratio": "%, then ratios",
        },
    ),
    "curve-unit": ReadingOption(
        "Curves in",
        {"m": "metres", "km": "kilometres", "ft": "feet"}
        | _BRITISH
        | {"degrees": "degrees on a 100 ft chord", "per-m": "1/m", "per-km": "1/km"},
    ),
    "speed-unit": ReadingOption("Speeds in", {"kmh": "km/h", "mph": "mph", "ms": "m/s"}),
    "dwell-unit": ReadingOption("Dwell in", {"s": "seconds", "min": "minutes"}),
    "grade-sign": ReadingOption(
        "A positive grade", {"rising": "rises with chainage", "falling": "falls with chainage"}
    ),
    "holds": ReadingOption(
        "A row's values hold", {"next": "up to the next row", "previous": "from the row before"}
    ),
    "heights-at": ReadingOption("A row's height is at", {"start": "its start", "end": "its end"}),
    "stations-at": ReadingOption(
        "A row's station is at", {"start": "its start", "middle": "its middle", "end": "its end"}
    ),
    "lengths": ReadingOption(
        "Lengths that differ",
        {"chainage": "chainage governs", "break": "lengths govern: chainage breaks"},
    ),
    "gaps": ReadingOption(
        "Gaps in the grades",
        {"level": "level", "previous": "the grade before runs on", "break": "chainage breaks"},
    ),
    "overlaps": ReadingOption(
        "Rows that go back",
        {
            "later": "the later row governs",
            "earlier": "the earlier row governs",
            "sort": "sort the rows",
            "break": "chainage breaks",
        },
    ),
    "limit-gaps": ReadingOption(
        "Gaps in the limits", {"previous": "the limit before runs on", "none": "no limit"}
    ),
    "blanks": ReadingOption(
        "A blank radius, tunnel or bridge", {"none": "is none", "previous": "is as the row before"}
    ),
    "govern": ReadingOption("Heights against grades", {"heights": "heights", "grades": "grades"}),
    "vertical-curves": ReadingOption(
        "Vertical curves that overlap", {"ignore": "leave all out", "shorten": "shorten them"}
    ),
    "heights": ReadingOption("The heights are of", {"rail": "the rail", "ground": "the ground"}),
    "design-speeds": ReadingOption(
        "Design speeds", {"ignore": "not read", "limits": "speed limits"}
    ),
    "smooth-grade": ReadingOption("Smooth to a grade of", number=Range(0.1, 500, "‰")),
    "start-height": ReadingOption(
        "Height at the start", number=Range(-MAX_HEIGHT_M, MAX_HEIGHT_M, "m")
    ),
    "start-chainage": ReadingOption(
        "Chainage at the start", number=Range(-MAX_CHAINAGE_M, MAX_CHAINAGE_M, "m")
    ),
    "crs": ReadingOption("Coordinate system"),
}
_SYNONYMS = {
    "%": "percent",
    "‰": "permille",
    "km/h": "kmh",
    "m/s": "ms",
    ".": "point",
    ",": "comma",
}


def choices_from(flags: Mapping[str, str | float | Sequence[str]]) -> dict[str, str]:
    """Parse flags, named without their dashes. A value may name its target: `stations.csv=km`."""
    choices = {}
    for name, given in flags.items():
        if name not in READING_OPTIONS:
            nearest = nearest_names(name, READING_OPTIONS)
            raise InputError(f"There is no setting {quoted(name)}. The nearest are {nearest}.")
        for text in given if isinstance(given, list | tuple) else [str(given)]:
            target, _, value = text.rpartition("=")
            is_proj_string = name == "crs" and text.lstrip().startswith("+")
            if name == "alignment" or is_proj_string:  # these have equals signs of their own
                target, value = "", text
            choices[choice_key(name, target.strip())] = parse_choice(name, value)
    return choices


def choice_key(name: str, target: str) -> str:
    return f"{name}:{target}" if target else name


def parse_choice(name: str, value: str) -> str:
    """Check a value of an option, and return it in its standard spelling."""
    option = READING_OPTIONS[name]
    if name == "crs":
        return parse_crs(value)
    word = value.strip().lower()
    if allowed := option.number:
        number = parse_typed_number(word)
        if number is None or not allowed.minimum <= number <= allowed.maximum:
            raise InputError(
                f"{option.label} must be from {allowed.minimum:,.10g} to {allowed.maximum:,.10g} "
                f"{allowed.unit}, not {quoted(value)}."
            )
        return f"{number:.15g}"
    if not option.options:
        return value
    if (word := _SYNONYMS.get(word, word)) not in option.options:
        values = ", ".join(option.options)
        raise InputError(f"--{name} takes {values}, not {quoted(value)}.")
    return word
