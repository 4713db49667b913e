"""The study's lines on the map."""

from core.line.alignment import Alignment
from core.study.study import Study


def map_crs(study: Study) -> str:
    """The system in which the map is drawn: the terrain's, or else that of a line."""
    if study.terrain:
        return study.terrain.crs
    lines = (study.shown.line, *(each.line for each in study.alternatives))
    return next((line.centre_line.crs for line in lines if line.centre_line), "")


def line_crs(line: Alignment) -> str:
    return line.centre_line.crs if line.centre_line else ""


def is_on_map(study: Study, line: Alignment) -> bool:
    """A line whose system is not known has no place on a map whose system is, nor the reverse."""
    return line.centre_line is not None and bool(line.centre_line.crs) == bool(map_crs(study))


def has_map(study: Study) -> bool:
    return bool(study.terrain) or any(each.line.centre_line for each in study.alternatives)
