"""Which of the files in an archive make the line. Every other one is named in a note."""

from collections.abc import Callable, Sequence
from pathlib import PurePosixPath

from core.errors import listed
from core.io.files.archive import skipped_entries
from core.io.files.source import SourceFile
from core.io.files.unread import UnreadFormatError
from core.io.formats.import_log import ImportLog
from core.io.formats.parts import AlignmentCandidate, Rank

FileOffers = tuple[SourceFile, list[AlignmentCandidate]]  # of which one is read


def offers_within(
    archive: SourceFile,
    inner: Sequence[SourceFile],
    offers_in: Callable[[SourceFile], list[AlignmentCandidate]],
    log: ImportLog,
) -> list[FileOffers]:
    """The maps of an archive are rivals, and yield to a profile in any other of its files.

    `inner` are the unpacked files; what is no archive has only itself.
    """
    maps, others, unread = list[FileOffers](), list[FileOffers](), list[UnreadFormatError]()
    left_out = skipped_entries(archive)
    for file in inner:
        try:
            offers = offers_in(file)
        except UnreadFormatError as error:
            unread.append(error)
            left_out.append(_entry_name(file))
        else:
            (maps if offers[0].is_from_map else others).append((file, offers))
    if not maps and not others:
        raise unread[0]
    if left_out:
        log.note(f"Files in the archive that were not read: {listed(left_out)}.")
    if maps and any(_gives_profile(offers) for _, offers in others):
        names = listed([_entry_name(file) for file, _ in maps])
        log.note(f"Another file in the archive gives the profile, so it was not read from {names}.")
        return others
    if len(maps) < 2:
        return [*maps, *others]
    rivals = [_named_by_file(offer, file) for file, offers in maps for offer in offers]
    return [(archive, rivals), *others]


def _entry_name(file: SourceFile) -> str:
    return PurePosixPath(file.name).name


def _gives_profile(offers: list[AlignmentCandidate]) -> bool:
    ranks = {source.rank for offer in offers for source in offer.sources}
    return bool(ranks & {Rank.PROFILE, Rank.SURVEY})


def _named_by_file(offer: AlignmentCandidate, file: SourceFile) -> AlignmentCandidate:
    other_names = (*offer.other_names, file.stem, _entry_name(file))
    return offer._replace(name=offer.name or file.stem, other_names=other_names)
