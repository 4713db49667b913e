"""Sentences on what momentum and coasting do to the order of the lines by equivalent length."""

from core.display.sentences import summarise_names
from core.display.units import UnitSystem
from core.study.comparison import Comparison
from core.study.verdict import PlaceChange

_CORRECTED = "Corrected for momentum and coasting"


def describe_corrected_ranking(comparison: Comparison, units: UnitSystem) -> str:
    """Lines on which the train stalls have no corrected length, and are named as left out."""
    ranking, entries = comparison.corrected_ranking, comparison.entries
    left_out = [entry for i, entry in enumerate(entries) if i not in ranking.lengths_km]
    is_helped = any(entry.run.operation.helpers for entry in left_out)
    stalls = "the train stalls without helpers" if is_helped else "the train stalls"
    if not ranking.lengths_km:
        return f"No line can be corrected for momentum and coasting, as {stalls} on each."
    if len(ranking.lengths_km) == 1:
        name = entries[ranking.best[0]].name
        return f"Only {name} can be corrected for momentum and coasting; elsewhere {stalls}."
    sentence = _describe_order(comparison, units)
    if left_out:
        names = summarise_names([entry.name for entry in left_out])
        return f"{sentence} That leaves out {names}, where {stalls}."
    return sentence


def _describe_order(comparison: Comparison, units: UnitSystem) -> str:
    ranking = comparison.corrected_ranking
    if not ranking.changes:
        return f"{_CORRECTED}, the equivalent lengths rank the same."
    if ranking.best == ranking.plain_best:
        sentence = _describe_change(comparison, ranking.changes[0], units)
        return f"{sentence} Others change places too." if len(ranking.changes) > 1 else sentence
    best = summarise_names([comparison.entries[i].name for i in ranking.best])
    if len(ranking.best) > 1:
        return f"{_CORRECTED}, {best} tie for the least equivalent length."
    rivals = [i for i in ranking.plain_best if i not in ranking.best]
    rival = min(rivals, key=ranking.lengths_km.__getitem__)
    own, other = _lengths(comparison, ranking.best[0], rival, units)
    name = comparison.entries[rival].name
    return (
        f"{_CORRECTED}, {best} has the least equivalent length: {own} against {other} for {name}."
    )


def _describe_change(comparison: Comparison, change: PlaceChange, units: UnitSystem) -> str:
    name, rival = comparison.entries[change.gainer].name, comparison.entries[change.loser].name
    if change.is_tie:
        return f"{_CORRECTED}, {name} ties with {rival} for equivalent length."
    own, other = _lengths(comparison, change.gainer, change.loser, units)
    return f"{_CORRECTED}, {name} has less equivalent length than {rival}: {own} against {other}."


def _lengths(comparison: Comparison, one: int, other: int, units: UnitSystem) -> list[str]:
    lengths_m = [1000 * comparison.corrected_ranking.lengths_km[i] for i in (one, other)]
    return [units.equivalent_length.text(length_m) for length_m in lengths_m]
