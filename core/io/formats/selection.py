"""Choosing one of the alignments in a file."""

from core.errors import listed, quoted
from core.io.files.source import SourceFile
from core.io.formats.import_log import Guess, ImportLog
from core.io.formats.parts import AlignmentCandidate
from core.names import unused_name

MAX_CANDIDATES = 500


def with_unique_names(
    file: SourceFile, candidates: list[AlignmentCandidate], log: ImportLog
) -> list[AlignmentCandidate]:
    """Give each a name of its own. Of very many, only the longest are kept."""
    count = len(candidates)
    if count > MAX_CANDIDATES:
        text = f"Of {count:,} alignments, only the {MAX_CANDIDATES} longest are offered."
        log.note(text, file.place)
        longest = sorted(range(count), key=lambda i: -candidates[i].length_m)[:MAX_CANDIDATES]
        candidates = [candidates[i] for i in sorted(longest)]
    by_name: dict[str, AlignmentCandidate] = {}
    for candidate in candidates:
        name = candidate.name or file.stem
        if count > 1:
            name = unused_name(name, set(by_name))
        other_names = (candidate.name, *candidate.other_names)
        by_name[name] = candidate._replace(name=name, other_names=other_names)
    return list(by_name.values())


def choose_candidate(
    file: SourceFile, candidates: list[AlignmentCandidate], log: ImportLog
) -> AlignmentCandidate:
    """Take the one that the user named, or else the longest that can be the default."""
    name = log.user_choice("alignment", [*file.place.names, ""])
    if len(candidates) == 1:
        return candidates[0]
    matches = [each for each in candidates if each.name == name]
    matches += [each for each in candidates if each.is_called(name)]
    chosen = matches[0] if matches else max(candidates, key=_priority)
    labels = {each.name: _label(each) for each in candidates}
    text = _describe_choice(chosen, candidates)
    guess = Guess(chosen.name, "chosen" if matches else "assumed", text, labels)
    log.record("alignment", file.place, guess)
    return chosen


def _priority(candidate: AlignmentCandidate) -> tuple[bool, float, int]:
    return candidate.can_be_default, round(candidate.length_m, 2), candidate.precedence


def _label(candidate: AlignmentCandidate) -> str:
    length = f"{candidate.length_m:,.0f} m" if candidate.length_m else "no profile"
    if candidate.state:
        return f"{candidate.name} ({length}, {candidate.state})"
    return f"{candidate.name} ({length})"


def _describe_choice(chosen: AlignmentCandidate, candidates: list[AlignmentCandidate]) -> str:
    names = listed([each.name for each in candidates])
    if all(each.length_m < chosen.length_m - 0.01 for each in candidates if each is not chosen):
        return f"The file holds {names}; the longest was read."
    if chosen.state:
        return f"The file holds {names}; {quoted(chosen.name)}, which is {chosen.state}, was read."
    return f"The file holds {names}; {quoted(chosen.name)} was read."
