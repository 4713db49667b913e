"""Recognising a services file by its content."""

import re

from core.io.files.source import SourceFile

_SERVICES_KEY = re.compile(r"""^services\s*:|\A\s*\{\s*["']?services["']?\s*:""", re.MULTILINE)
# Its sections may come in any order, and a long one may push the services out of the file's head.
_OTHER_SECTION = re.compile(r"^(appraisal|single_track)\s*:", re.MULTILINE)


def is_services_file(file: SourceFile) -> bool:
    head = file.head
    if head.lstrip().startswith("<"):
        return False
    return bool(_SERVICES_KEY.search(head) or _OTHER_SECTION.search(head))
