"""The record of one reading: all that was assumed, chosen, or has to be asked."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, Self

from core.errors import InputError, either
from core.io.files.source import Place
from core.io.formats.choices import READING_OPTIONS, Choices, choice_key
from core.units import FOOT_M

Basis = Literal["plain", "assumed", "chosen", "asked"]


class Guess(NamedTuple):
    """What a reader makes of something, unless the user says otherwise."""

    value: str
    basis: Basis = "plain"  # the file says so, or leaves no doubt
    text: str = ""
    options: Sequence[str] | Mapping[str, str] = ()  # if only some of the setting's make sense
    row: int | None = None

    @classmethod
    def assume(cls, value: str, text: str, options: Sequence[str] | Mapping[str, str] = ()) -> Self:
        """A guess that the user is warned of, in a note with this text."""
        return cls(value, "assumed", text, options)

    @classmethod
    def ask(cls, text: str, options: Sequence[str], row: int | None = None) -> Self:
        """A question for the user. Reading goes on with the first option, to give a preview."""
        return cls(options[0], "asked", text, options, row)


@dataclass(frozen=True)
class Assumption:
    setting: str
    target: str  # by which a choice names its file, sheet or column
    where: str
    subject: str  # a column's heading
    value: str
    basis: Basis
    text: str
    options: tuple[tuple[str, str], ...]  # none for a number

    @property
    def key(self) -> str:
        return choice_key(self.setting, self.target)


class ImportLog:
    def __init__(self, choices: Choices, has_several_tables: bool = False) -> None:
        self.choices = choices
        self.used: set[str] = set()
        self.assumptions: dict[str, Assumption] = {}
        self.notes: list[str] = []
        self.questions: list[InputError] = []
        self.has_several_tables = has_several_tables
        self._by_folded_key = {key.casefold(): key for key in choices}

    def user_choice(self, setting: str, targets: Sequence[str]) -> str | None:
        """The user's choice for the first target that has one; an empty target means anywhere."""
        for target in targets:
            if key := self._by_folded_key.get(choice_key(setting, target).casefold()):
                self.used.add(key)
                return self.choices[key]
        return None

    def decide(self, setting: str, place: Place, guess: Guess, is_stated: bool = False) -> str:
        """Among several tables, what one states yields only to a choice that names it."""
        anywhere = [] if is_stated and self.has_several_tables else [""]
        choice = self.user_choice(setting, [*place.names, *anywhere])
        if choice is not None and guess.options and choice not in guess.options:
            raise place.error(f"here --{setting} takes {either(list(guess.options))}.")
        if choice is not None:
            guess = guess._replace(value=choice, basis="chosen")
        self.record(setting, place, guess)
        return guess.value

    def record(
        self, setting: str, place: Place, guess: Guess, subject: str = "", within: str = ""
    ) -> None:
        """`within` names a column of the place."""
        labels = (
            guess.options
            if isinstance(guess.options, Mapping)
            else READING_OPTIONS[setting].options
        )
        made = Assumption(
            setting,
            f"{place.names[0]}/{within}" if within else place.names[0],
            place.part or place.names[-1],
            subject,
            guess.value,
            guess.basis,
            f"Row {guess.row}: {guess.text}" if guess.row and setting != "column" else guess.text,
            tuple((value, labels[value]) for value in guess.options or labels),
        )
        known = self.assumptions.get(made.key)
        if not known or known.basis == "plain" or guess.basis == "asked":
            self.assumptions[made.key] = made
        if guess.basis == "asked":
            self.questions.append(place.error(f"{guess.text} {self._flag(made)}", guess.row))
        elif guess.basis == "assumed" and guess.text:
            self.note(guess.text, place)

    def note(self, text: str, place: Place | None = None) -> None:
        if place and self.has_several_tables:
            text = f"{place.part or place.names[0]}: {text}"
        if text not in self.notes:
            self.notes.append(text)

    def _flag(self, question: Assumption) -> str:
        values = [value for value, _ in question.options]
        if question.setting == "column":
            return f"Say what each holds with --column HEADING=ROLE; a role is {either(values)}."
        flag = f"Say which with --{question.setting}"
        if not self.has_several_tables:
            return f"{flag} {either(values)}."
        return f'{flag} "{question.target}=WORD"; the word is {either(values)}.'


def unnamed_unit_m(place: Place, log: ImportLog) -> float:
    guess = Guess.ask("the file names no unit of length.", ("m", "ft"))
    return FOOT_M if log.decide("length-unit", place, guess) == "ft" else 1.0
