"""Reading a line from files: list the alignments in each, read the chosen ones, and assemble."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress

from core.errors import InputError, listed, quoted
from core.io.files.archive import unpack
from core.io.files.source import SourceFile
from core.io.files.together import unpack_together
from core.io.formats.archives import FileCandidates, candidates_by_file
from core.io.formats.assemble import assemble
from core.io.formats.choices import Choices
from core.io.formats.import_log import Assumption, ImportLog
from core.io.formats.parts import Parts, PartSource, Rank, ReadContext
from core.io.formats.selection import choose_candidate, with_unique_names
from core.io.formats.station_lists import check_same_line, is_another_line
from core.io.formats.true_plan import GroundFinder, NeedsTerrainError
from core.io.formats.vertical import check_length
from core.limits import MAX_LINE_M
from core.line.alignment import Alignment
from core.names import best_prefix_matches


@dataclass(frozen=True)
class ReadResult:
    """While a question is open, `line` is only a preview of what its first answer would give."""

    line: Alignment | None
    problem: str  # the first question, or the fault that stopped the reading
    assumptions: tuple[Assumption, ...]
    unused_choices: tuple[str, ...]
    needs_terrain: bool = False  # the files give a plan with no heights, and it got no ground

    def line_or_raise(self) -> Alignment:
        if self.problem or not self.line:
            raise InputError(self.problem)
        notes = (*self.line.notes, *map(unused_choice_note, self.unused_choices))
        return replace(self.line, notes=notes)


def unused_choice_note(key: str) -> str:
    option, _, target = key.partition(":")
    if target:
        return f"Nothing here is set by --{option} for {target}."
    return f"Nothing here is set by --{option}."


def read_line(
    files: Sequence[SourceFile],
    alignment: str | None = None,
    choices: Choices | None = None,
    *,
    find_ground: GroundFinder | None = None,
) -> Alignment:
    """Read one line from all the files. Of several in a file, take the named one or the longest.

    `find_ground` gives a line its ground from terrain. It is called only for a plan that has no
    heights, which cannot be read without it.
    """
    return try_reading(files, choices or {}, alignment, find_ground=find_ground).line_or_raise()


def try_reading(
    files: Sequence[SourceFile],
    choices: Choices,
    alignment: str | None = None,
    *,
    find_ground: GroundFinder | None = None,
) -> ReadResult:
    if alignment is not None:
        choices = {**choices, "alignment": alignment}
    log = ImportLog(choices)
    needs_terrain = False
    try:
        line, problem = _read(files, log, find_ground), ""
    except InputError as error:
        line, problem = None, str(error)
        needs_terrain = isinstance(error, NeedsTerrainError)
    if log.questions:
        problem = str(log.questions[0])
    if find_ground:
        log.user_choice("crs", [""])  # it may be meant for the terrain
    unused = tuple(key for key in choices if key not in log.used_choices)
    return ReadResult(line, problem, tuple(log.assumptions.values()), unused, needs_terrain)


def _read(
    files: Sequence[SourceFile], log: ImportLog, find_ground: GroundFinder | None
) -> Alignment:
    if not files:
        raise InputError("Name at least one file.")
    file_names = ", ".join(file.name for file in files)
    by_file = _list_candidates(files, log)
    every = [candidate for _, candidates in by_file for candidate in candidates]
    asked_for = log.user_choice("alignment", [""])
    if asked_for is not None and not any(candidate.is_called(asked_for) for candidate in every):
        names = listed([candidate.name for candidate in every])
        raise InputError(f"{file_names}: there is no alignment {quoted(asked_for)}, only {names}.")

    chosen = [choose_candidate(file, candidates, log) for file, candidates in by_file]
    longest_m = max(candidate.length_m for candidate in chosen)
    if longest_m > MAX_LINE_M:
        check_length(file_names, longest_m)  # before the work of reading it
    sources = [(source, candidate.name) for candidate in chosen for source in candidate.sources]
    sources.sort(key=lambda pair: pair[0].rank)
    context = ReadContext()
    all_parts: list[Parts] = []
    for source, _ in sources:
        parts = source.read(context)
        all_parts.append(parts)
        if source.may_be_a_line and context.has_heights:
            check_same_line(file_names, parts, next(each for each in all_parts if each.profile))
        context = context.with_parts(parts)
    name = next((name for source, name in sources if source.rank > Rank.BREAKS), chosen[0].name)
    return assemble(file_names, name, all_parts, log, find_ground)


def _list_candidates(files: Sequence[SourceFile], log: ImportLog) -> list[FileCandidates]:
    contents = unpack_together(files)
    log.has_several_tables = sum(map(len, contents)) > 1
    return [
        (file, with_unique_names(file, candidates, log))
        for archive, members in zip(files, contents, strict=True)
        for file, candidates in candidates_by_file(archive, members, log)
    ]


def group_by_line(files: Sequence[SourceFile]) -> list[list[SourceFile]]:
    """Group files that were dropped together: each profile with those whose names begin like it."""
    if len(files) < 2:
        return [list(files)] if files else []
    sources = [_main_source(file) for file in files]
    ranks = _ranks(sources)
    main_rank = Rank.PROFILE if Rank.PROFILE in ranks else Rank.SURVEY
    groups: list[list[SourceFile]] = []
    tables, plans = [], []
    for file, source, rank in zip(files, sources, ranks, strict=True):
        if rank == Rank.PLAN:
            plans.append(file)
        elif rank == main_rank:
            groups.append([file])
            if source and source.takes_a_plan:
                tables.append(groups[-1])
    groups += [[plan] for plan in _give_out_plans(plans, tables)]
    if len(groups) < 2:
        return [list(files)]
    stems = [group[0].stem for group in groups]
    for file, rank in zip(files, ranks, strict=True):
        if rank not in (main_rank, Rank.PLAN):
            for group in compress(groups, best_prefix_matches(file.stem, stems)):
                group.append(file)
    return groups


def _give_out_plans(plans: list[SourceFile], tables: list[list[SourceFile]]) -> list[SourceFile]:
    """Add to each profile table the one plan that is named most like it. Return the other plans."""
    if not plans or not tables:
        return plans
    table_stems, plan_stems = [group[0].stem for group in tables], [plan.stem for plan in plans]
    given = []
    for index, group in enumerate(tables):
        likest = list(compress(plans, best_prefix_matches(group[0].stem, plan_stems)))
        if len(likest) == 1 and best_prefix_matches(likest[0].stem, table_stems)[index]:
            group.extend(likest)
            given += likest
    return [plan for plan in plans if plan not in given]


def _ranks(sources: Sequence[PartSource | None]) -> list[Rank]:
    """A list of stations with heights ranks as a profile if it fits none of the other profiles."""
    profiles = [source for source in sources if source and source.rank == Rank.PROFILE]
    ranks = []
    for source in sources:
        if not source:
            ranks.append(Rank.PROFILE)  # a faulty file gets the clearest message if read alone
        elif source.may_be_a_line and profiles:
            is_separate = all(is_another_line(source, profile) for profile in profiles)
            ranks.append(Rank.PROFILE if is_separate else source.rank)
        else:
            ranks.append(Rank.OTHER if source.rank == Rank.BREAKS else source.rank)
    return ranks


def _main_source(file: SourceFile) -> PartSource | None:
    """The part of the file that comes nearest to being a profile, or None if the file is faulty."""
    try:
        by_file = candidates_by_file(file, unpack(file), ImportLog({}, has_several_tables=True))
    except InputError:
        return None
    sources = [s for _, candidates in by_file for each in candidates for s in each.sources]
    return min(sources, key=lambda source: (source.rank == Rank.BREAKS, source.rank), default=None)
