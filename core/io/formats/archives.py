"""Deciding which files of an archive make the line. Every other one is named in a note."""

from collections.abc import Sequence
from pathlib import PurePosixPath

from core.errors import listed
from core.io.files.archive import skipped_entries
from core.io.files.source import SourceFile
from core.io.files.unread import UnreadFormatError
from core.io.formats.import_log import ImportLog
from core.io.formats.parts import AlignmentCandidate, Rank
from core.io.formats.readers import find_candidates

FileCandidates = tuple[SourceFile, list[AlignmentCandidate]]  # one of the candidates is read


def candidates_by_file(
    archive: SourceFile, members: Sequence[SourceFile], log: ImportLog
) -> list[FileCandidates]:
    """List the alignments in the unpacked `members`. A plain file is its own only member.

    The maps in an archive are alternatives to one another, and are not read at all if another of
    its files gives a profile.
    """
    maps: list[FileCandidates] = []
    others: list[FileCandidates] = []
    errors = []
    left_out = skipped_entries(archive)
    for file in members:
        try:
            candidates = find_candidates(file, log)
        except UnreadFormatError as error:
            errors.append(error)
            left_out.append(_entry_name(file))
            continue
        group = maps if candidates[0].is_from_map else others
        group.append((file, candidates))
    if not maps and not others:
        raise errors[0]
    if left_out:
        log.note(f"Files in the archive that were not read: {listed(left_out)}.")
    if maps and any(_gives_profile(candidates) for _, candidates in others):
        names = listed([_entry_name(file) for file, _ in maps])
        log.note(f"Another file in the archive gives the profile, so it was not read from {names}.")
        return others
    if len(maps) < 2:
        return [*maps, *others]
    of_maps = [_with_file_names(each, file) for file, candidates in maps for each in candidates]
    return [(archive, of_maps), *others]


def _entry_name(file: SourceFile) -> str:
    return PurePosixPath(file.name).name


def _gives_profile(candidates: list[AlignmentCandidate]) -> bool:
    ranks = {source.rank for candidate in candidates for source in candidate.sources}
    return bool(ranks & {Rank.PROFILE, Rank.SURVEY})


def _with_file_names(candidate: AlignmentCandidate, file: SourceFile) -> AlignmentCandidate:
    other_names = (*candidate.other_names, file.stem, _entry_name(file))
    return candidate._replace(name=candidate.name or file.stem, other_names=other_names)
