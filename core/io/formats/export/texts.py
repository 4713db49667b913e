"""What several writers say of a line, and users' text made safe for XML."""

import re

from core.line.alignment import Alignment

_NOT_XML = re.compile("[\x00-\x1f\ufffe\uffff]")


def xml_text(text: str) -> str:
    return _NOT_XML.sub(" ", text)


def description_of(line: Alignment) -> str:
    """What a reader of the file must know before relying on the line. It may be empty."""
    centre_line = line.centre_line
    if not centre_line or centre_line.trace_offset_m is None:
        return line.reconstruction
    return f"{line.reconstruction} Its curves are estimates, fitted to a traced line.".strip()
