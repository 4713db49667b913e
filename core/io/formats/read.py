"""Reading a line from files, whose format is told by their content."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import compress

from core.errors import InputError, listed, quoted
from core.io.files.archive import unpack
from core.io.files.source import SourceFile
from core.io.files.train_files import is_train_file
from core.io.files.unread import refuse_other_json_or_yaml, refuse_unread_format, unread_xml
from core.io.files.xml_text import root_tag
from core.io.formats.archives import FileOffers, offers_within
from core.io.formats.assemble import assemble
from core.io.formats.choices import Choices
from core.io.formats.ifc import read_ifc
from core.io.formats.import_log import Assumption, Guess, ImportLog
from core.io.formats.landxml import read_landxml
from core.io.formats.maps.geojson import read_geojson
from core.io.formats.maps.gpx import read_gpx
from core.io.formats.maps.kml import read_kml
from core.io.formats.parts import AlignmentCandidate, Parts, PartSource, Rank, ReadContext
from core.io.formats.railml import read_railml
from core.io.formats.railtoolkit_path import read_running_paths
from core.io.formats.station_lists import check_same_line, is_another_line
from core.io.formats.tables.candidates import likeliest_encoding, read_tables
from core.io.formats.ttobench_track import read_ttobench_track
from core.io.formats.vertical import check_length
from core.limits import MAX_FILES, MAX_LINE_M, MAX_UNPACKED_BYTES
from core.line.alignment import Alignment
from core.names import best_prefix_matches, unused_name

MAX_OFFERS = 500
_BY_ROOT: dict[str, Callable[[SourceFile, ImportLog], list[AlignmentCandidate]]] = {
    "LandXML": read_landxml,
    "railml": read_railml,
    "railML": read_railml,
    "infrastructure": read_railml,
    "gpx": read_gpx,
    "kml": read_kml,
}
_TEXT_FORMATS = (read_ifc, read_geojson, read_ttobench_track, read_running_paths)


@dataclass(frozen=True)
class ReadResult:
    """With a question open, any line is only what its first answer would give."""

    line: Alignment | None
    problem: str  # the first question, or the fault that stopped the reading
    assumptions: tuple[Assumption, ...]
    unused_choices: tuple[str, ...]  # the choices that had no bearing

    def line_or_raise(self) -> Alignment:
        if self.problem or not self.line:
            raise InputError(self.problem)
        notes = [
            f"Nothing here is set by --{key.replace(':', ' for ', 1)}."
            for key in self.unused_choices
        ]
        return replace(self.line, notes=(*self.line.notes, *notes))


def read_line(
    files: Sequence[SourceFile], alignment: str | None = None, choices: Choices | None = None
) -> Alignment:
    """One line from all the files. Of several in a file, the named one, or else the longest."""
    return try_reading(files, choices or {}, alignment).line_or_raise()


def try_reading(
    files: Sequence[SourceFile], choices: Choices, alignment: str | None = None
) -> ReadResult:
    choices = choices if alignment is None else {**choices, "alignment": alignment}
    log, line, problem = ImportLog(choices), None, ""
    try:
        line = _read(files, log)
    except InputError as error:
        problem = str(error)
    if log.questions:
        problem = str(log.questions[0])
    idle = tuple(key for key in choices if key not in log.used)
    return ReadResult(line, problem, tuple(log.assumptions.values()), idle)


def group_by_line(files: Sequence[SourceFile]) -> list[list[SourceFile]]:
    """Files dropped together, by line: each profile with the files whose names begin like it."""
    if len(files) < 2:
        return [list(files)] if files else []
    ranks = _ranks(files)
    least = Rank.PROFILE if Rank.PROFILE in ranks else Rank.SURVEY
    groups = [[file] for file, rank in zip(files, ranks, strict=False) if rank == least]
    if len(groups) < 2:
        return [list(files)]
    for file in (file for file, rank in zip(files, ranks, strict=True) if rank != least):
        for group in compress(
            groups, best_prefix_matches(file.stem, [group[0].stem for group in groups])
        ):
            group.append(file)
    return groups


def _ranks(files: Sequence[SourceFile]) -> list[Rank]:
    """A list of stations with heights is a profile too, if it fits none of the others."""
    mains = [_main_source(file) for file in files]
    profiles = [source for source in mains if source and source.rank == Rank.PROFILE]
    ranks = []
    for source in mains:
        if not source:
            ranks.append(Rank.PROFILE)  # by itself, its fault is told best
        elif source.may_be_a_line and profiles:
            is_own = all(is_another_line(source, profile) for profile in profiles)
            ranks.append(Rank.PROFILE if is_own else source.rank)
        else:
            ranks.append(Rank.OTHER if source.rank == Rank.BREAKS else source.rank)
    return ranks


def _main_source(file: SourceFile) -> PartSource | None:
    """The one that comes nearest to a profile; None if the file is faulty."""
    log = ImportLog({}, has_several_tables=True)
    try:
        found = offers_within(file, unpack(file), partial(_offers, log=log), log)
    except InputError:
        return None
    sources = [source for _, offers in found for offer in offers for source in offer.sources]
    return min(sources, key=lambda each: (each.rank == Rank.BREAKS, each.rank), default=None)


def _read(files: Sequence[SourceFile], log: ImportLog) -> Alignment:
    if not files:
        raise InputError("Name at least one file.")
    label, offered = ", ".join(file.name for file in files), _offers_by_file(files, log)
    names = [name for _, offers in offered for offer in offers for name in _names(offer)]
    if (wanted := log.user_choice("alignment", [""])) is not None and wanted not in names:
        own = [offer.name for _, offers in offered for offer in offers]
        raise InputError(f"{label}: there is no alignment {quoted(wanted)}, only {listed(own)}.")

    chosen = [_choose(file, offers, log) for file, offers in offered]
    if (longest_m := max(offer.length_m for offer in chosen)) > MAX_LINE_M:
        check_length(label, longest_m)  # before the work of reading it
    sources = [(source, offer.name) for offer in chosen for source in offer.sources]
    sources.sort(key=lambda each: each[0].rank)
    known, all_parts = ReadContext(), list[Parts]()
    for source, _ in sources:
        all_parts.append(source.read(known))
        if source.may_be_a_line and known.has_heights:
            check_same_line(label, all_parts[-1], next(each for each in all_parts if each.profile))
        known = known.with_parts(all_parts[-1])
    name = next((name for source, name in sources if source.rank > Rank.BREAKS), chosen[0].name)
    return assemble(label, name, all_parts, log)


def _offers_by_file(files: Sequence[SourceFile], log: ImportLog) -> list[FileOffers]:
    contents, inner = list[list[SourceFile]](), list[SourceFile]()
    for file in files:
        contents.append(unpack(file))
        inner += contents[-1]
        if len(inner) > MAX_FILES or sum(len(each.content) for each in inner) > MAX_UNPACKED_BYTES:
            most = f"{MAX_FILES} files, and {MAX_UNPACKED_BYTES / 1e6:.0f} MB in all"
            raise file.error(f"a line may be made of at most {most}.")
    log.has_several_tables = len(inner) > 1
    return [
        (file, _uniquely_named(file, offers, log))
        for outer, own in zip(files, contents, strict=True)
        for file, offers in offers_within(outer, own, partial(_offers, log=log), log)
    ]


def _offers(file: SourceFile, log: ImportLog) -> list[AlignmentCandidate]:
    refuse_unread_format(file)
    if file.is_packed:
        return read_tables(file, log)
    if is_train_file(file):
        raise file.error("this is a train, not a line. Give it as the train.")
    file = _decoded(file, log)
    if root := root_tag(file):
        if root not in _BY_ROOT:
            raise unread_xml(file, root)
        return _BY_ROOT[root](file, log)
    for read in _TEXT_FORMATS:
        if offers := read(file, log):
            return offers
    refuse_other_json_or_yaml(file)
    return read_tables(file, log)


def _decoded(file: SourceFile, log: ImportLog) -> SourceFile:
    encoding, is_guess = file.encoding
    if is_guess:
        file = replace(file, encoding_to_use=(likeliest_encoding(file), True))
        guess = Guess.assume(file.encoding[0], file.notes[0])
    else:
        guess = Guess(encoding)
    if (chosen := log.decide("encoding", file.place, guess)) != file.encoding[0]:
        file = replace(file, encoding_to_use=(chosen, False))
    if not file.encoding[1]:
        for note in file.notes:
            log.note(note, file.place)
    return file


def _uniquely_named(
    file: SourceFile, offers: list[AlignmentCandidate], log: ImportLog
) -> list[AlignmentCandidate]:
    """In a file of very many, only the longest are offered."""
    if len(offers) > MAX_OFFERS:
        text = f"Of {len(offers):,} alignments, only the {MAX_OFFERS} longest are offered."
        log.note(text, file.place)
    longest = set(sorted(range(len(offers)), key=lambda i: -offers[i].length_m)[:MAX_OFFERS])
    named: dict[str, AlignmentCandidate] = {}
    for offer in (offers[i] for i in sorted(longest)):
        name = offer.name if len(offers) == 1 else unused_name(offer.name or file.stem, set(named))
        named[name or file.stem] = offer._replace(other_names=(offer.name, *offer.other_names))
    return [offer._replace(name=name) for name, offer in named.items()]


def _choose(
    file: SourceFile, offers: list[AlignmentCandidate], log: ImportLog
) -> AlignmentCandidate:
    wanted = log.user_choice("alignment", [*file.place.names, ""])
    if len(offers) == 1:
        return offers[0]
    named = [each for each in offers if each.name == wanted]
    named += [each for each in offers if wanted in _names(each)]
    offer = named[0] if named else max(offers, key=_claim)
    labels = {each.name: _label(each) for each in offers}
    text = f"The file holds {listed(list(labels))}; {_which(offer, offers)} was read."
    guess = Guess(offer.name, "chosen" if named else "assumed", text, labels)
    log.record("alignment", file.place, guess)
    return offer


def _claim(offer: AlignmentCandidate) -> tuple[bool, float, int]:
    """To be read by default."""
    return offer.is_whole, round(offer.length_m, 2), offer.precedence


def _label(offer: AlignmentCandidate) -> str:
    length = f"{offer.length_m:,.0f} m" if offer.length_m else "no profile"
    return f"{offer.name} ({length}, {offer.state})" if offer.state else f"{offer.name} ({length})"


def _which(offer: AlignmentCandidate, offers: list[AlignmentCandidate]) -> str:
    if all(each.length_m < offer.length_m - 0.01 for each in offers if each is not offer):
        return "the longest"
    return f"{quoted(offer.name)}, which is {offer.state}," if offer.state else quoted(offer.name)


def _names(offer: AlignmentCandidate) -> tuple[str, ...]:
    return offer.name, *offer.other_names
