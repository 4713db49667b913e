"""Checking a document against a pydantic model, with an error that a user can act on."""

from collections.abc import Sequence
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from core.errors import InputError, quoted

_Model = TypeVar("_Model", bound=BaseModel)

_CAUSES = {
    "extra_forbidden": "this is not a known key. Check its spelling, and use decimal points",
    "missing": "this key is missing",
    "model_type": "expected keys with values here",
    "float_parsing": "this is not a number",
    "float_type": "this is not a number",
    "int_parsing": "this is not a whole number",
    "int_from_float": "this is not a whole number",
    "union_tag_not_found": 'this needs a "formula"',
    "model_attributes_type": "expected keys with values here",
    "dict_type": "expected keys with values here",
    "list_type": "expected a list here",
    "tuple_type": "expected a list here",
    "string_type": "expected text here",
    "string_too_short": "this must not be blank",
    "int_type": "this is not a whole number",
    "int_parsing_size": "this number is too large",
    "finite_number": "this is not a number",
    "bool_parsing": "this is neither true nor false",
    "bool_type": "this is neither true nor false",
    "invalid_key": "a key here is blank",
    "literal_error": "it must be {expected}",
    "union_tag_invalid": "its formula must be one of {expected_tags}",
    "too_long": "it may have at most {max_length:,} entries",
    "too_short": "it has too few entries, and needs at least {min_length:,}",
    "string_too_long": "it may have at most {max_length:,} characters",
    "greater_than": "it must be more than {gt:,.10g}. Check its sign and its unit",
    "greater_than_equal": "it must be at least {ge:,.10g}. Check its sign and its unit",
    "less_than": "it must be less than {lt:,.10g}. Check its sign and its unit",
    "less_than_equal": "it must be at most {le:,.10g}. Check its sign and its unit",
}


def validated(model: type[_Model], document: object, file_name: str) -> _Model:
    """The document as that model, or an error that names the key at fault."""
    try:
        return model.model_validate(document)
    except ValidationError as error:
        faults = error.errors(include_url=False)
    # A misspelt key is also a missing one, and the misspelling is the more useful to be told.
    fault = min(faults, key=lambda f: f["type"] != "extra_forbidden")
    if fault["type"] in _CAUSES:
        cause = _CAUSES[fault["type"]].format_map(fault.get("ctx", {}))
    else:
        cause = fault["msg"].removeprefix("Value error, ")
    field = ".".join(_keys(fault["loc"], document, is_missing=fault["type"] == "missing"))
    where = f"{file_name}, {field}" if field else file_name
    raise InputError(f"{where}: {cause}.")


def _keys(place: Sequence[int | str], document: Any, is_missing: bool) -> list[str]:
    """The place as the file has it: pydantic also names each member of a union that it chose."""
    keys = []
    for index, key in enumerate(place):
        is_list = isinstance(document, list | tuple)
        is_in_list = is_list and key in range(len(document))
        if is_in_list or (isinstance(document, dict) and key in document):
            document = document[key]
        elif not (is_missing and index == len(place) - 1):
            continue
        keys.append(quoted(key)[1:-1])
    return keys
