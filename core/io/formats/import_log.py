"""The record of one import: what was assumed, what the user chose, and what must be asked."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, Self

from core.errors import InputError, either
from core.io.files.source import Place
from core.io.formats.choices import READING_OPTIONS, Choices, choice_key
from core.units import FOOT_M

# "plain" means that the file states the value, or leaves no doubt of it.
Basis = Literal["plain", "assumed", "chosen", "asked"]


class Guess(NamedTuple):
    """The value that a reader gives to a reading option, unless the user chooses another."""

    value: str
    basis: Basis = "plain"
    text: str = ""
    options: Sequence[str] | Mapping[str, str] = ()  # if only some of the values make sense here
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
    """A decision as it is stored with a line, and shown on the Profile screen."""

    setting: str  # the name of a reading option
    target: str  # the file, sheet or column, as a choice names it
    where: str
    subject: str  # a column's heading
    value: str
    basis: Basis
    text: str
    options: tuple[tuple[str, str], ...]  # each value and its label; none for a number

    @property
    def key(self) -> str:
        return choice_key(self.setting, self.target)


class ImportLog:
    def __init__(self, choices: Choices, has_several_tables: bool = False) -> None:
        self.choices = choices
        self.used_choices: set[str] = set()
        self.assumptions: dict[str, Assumption] = {}
        self.notes: list[str] = []
        self.questions: list[InputError] = []
        self.has_several_tables = has_several_tables
        self._by_folded_key = {key.casefold(): key for key in choices}

    def user_choice(self, setting: str, targets: Sequence[str]) -> str | None:
        """The user's choice for the first target that has one; an empty target means anywhere."""
        for target in targets:
            if key := self._by_folded_key.get(choice_key(setting, target).casefold()):
                self.used_choices.add(key)
                return self.choices[key]
        return None

    def decide(self, setting: str, place: Place, guess: Guess, is_stated: bool = False) -> str:
        """Return the user's choice, or else the guess, and record the decision.

        Among several tables, what one of them states yields only to a choice that names it.
        """
        targets = place.names if is_stated and self.has_several_tables else [*place.names, ""]
        choice = self.user_choice(setting, targets)
        if choice is not None:
            if guess.options and choice not in guess.options:
                values = list(guess.options)
                raise place.error(f"here --{setting} takes {either(values)}.")
            guess = guess._replace(value=choice, basis="chosen")
        self.record(setting, place, guess)
        return guess.value

    def record(
        self, setting: str, place: Place, guess: Guess, subject: str = "", within: str = ""
    ) -> None:
        """Record a decision on a place, or on the column of it that `within` names."""
        labels = READING_OPTIONS[setting].options
        if isinstance(guess.options, Mapping):
            labels = guess.options
        has_row = guess.row and setting != "column"
        assumption = Assumption(
            setting=setting,
            target=f"{place.names[0]}/{within}" if within else place.names[0],
            where=place.short_name,
            subject=subject,
            value=guess.value,
            basis=guess.basis,
            text=f"Row {guess.row}: {guess.text}" if has_row else guess.text,
            options=tuple((value, labels[value]) for value in guess.options or labels),
        )
        earlier = self.assumptions.get(assumption.key)
        if not earlier or earlier.basis == "plain" or guess.basis == "asked":
            self.assumptions[assumption.key] = assumption
        if guess.basis == "asked":
            advice = self._how_to_answer(assumption)
            self.questions.append(place.error(f"{guess.text} {advice}", guess.row))
        elif guess.basis == "assumed" and guess.text:
            self.note(guess.text, place)

    def note(self, text: str, place: Place | None = None) -> None:
        if place and self.has_several_tables:
            text = f"{place.short_name}: {text}"
        if text not in self.notes:
            self.notes.append(text)

    def _how_to_answer(self, question: Assumption) -> str:
        flag, target = f"--{question.setting}", question.target
        values = either([value for value, _ in question.options])
        if question.setting == "column":
            return f"Say what each holds with --column HEADING=ROLE; a role is {values}."
        if self.has_several_tables:
            return f'Say which with {flag} "{target}=WORD"; the word is {values}.'
        return f"Say which with {flag} {values}."


def ask_length_unit_m(place: Place, log: ImportLog) -> float:
    guess = Guess.ask("the file names no unit of length.", ("m", "ft"))
    return FOOT_M if log.decide("length-unit", place, guess) == "ft" else 1.0
