"""The errors that people are meant to read."""

from numbers import Real

from pydantic import ValidationError

_CAUSES = {
    "extra_forbidden": "this is not a known key. Check its spelling, and use decimal points",
    "missing": "this key is missing",
    "model_type": "expected keys with values here",
    "float_parsing": "this is not a number",
    "float_type": "this is not a number",
}


class InputError(ValueError):
    """A file or a setting cannot be used. The message says where and why."""


def quoted(value: object, most: int = 40) -> str:
    """A user's value as it appears in a message: on one line, and cut if it is long."""
    text = "".join(c if c.isprintable() else " " for c in str(value))
    return f'"{text}"' if len(text) <= most else f'"{text[:most]}…"'


def is_between(value: object, low: float, high: float) -> bool:
    """Whether the value is a real number from low to high. NaN, booleans and text are not."""
    return isinstance(value, Real) and not isinstance(value, bool) and low <= float(value) <= high


def invalid_document(file_name: str, error: ValidationError) -> InputError:
    # A misspelt key is also a missing one, and the misspelling is the more useful to be told.
    fault = min(error.errors(include_url=False), key=lambda f: f["type"] != "extra_forbidden")
    cause = _CAUSES.get(fault["type"], fault["msg"].removeprefix("Value error, "))
    field = ".".join(str(part) for part in fault["loc"])
    where = f"{file_name}, {field}" if field else file_name
    return InputError(f"{where}: {cause}.")
