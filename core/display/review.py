"""The findings on one line, as the public interface gives them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from core.display.findings import describe_finding
from core.display.units import UNIT_SYSTEMS
from core.findings.finding import Finding
from core.line.alignment import Alignment

if TYPE_CHECKING:
    import pandas as pd

_KEYS = ["kind", "is_breach", "from_m", "to_m", "size", "unit", "text"]


@dataclass(frozen=True, eq=False, repr=False)
class Review:
    """Where a line breaks its standard, and where it costs most work or time.

    Read it with `to_dict()` or `to_frame()`. Breaches come before costs, each from the worst down.
    """

    line: Alignment  # facing the direction of travel
    findings: list[Finding]

    def __repr__(self) -> str:
        return f"<Review of {self.line.name!r}: {len(self.findings)} findings>"

    def to_dict(self) -> dict[str, Any]:
        """The JSON of `gradeline review`."""
        return {"findings": [self._row(finding) for finding in self.findings]}

    def to_frame(self) -> pd.DataFrame:
        """A row for each finding, with the keys of the JSON as its columns."""
        import pandas as pd  # noqa: PLC0415 - the command does not need it

        return pd.DataFrame(self.to_dict()["findings"], columns=_KEYS)

    def _row(self, finding: Finding) -> dict[str, Any]:
        _, size, text = describe_finding(finding, UNIT_SYSTEMS["si"])
        from_m, to_m = self.line.chainage_m(finding.from_m), self.line.chainage_m(finding.to_m)
        values = finding.kind, finding.is_breach, from_m, to_m, size.value, size.symbol, text
        return dict(zip(_KEYS, values, strict=True))
