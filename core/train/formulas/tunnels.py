"""The added resistance in tunnels, in ‰. Each takes a line's tunnels: 1 inside and 0 outside."""

from typing import Annotated, Literal

from pydantic import Field

from core.line.series import Steps
from core.train.fields import Formula, NonNegative, Span

_MEASURED: dict[str, tuple[float, float]] = {  # ‰, and the top speed of the tests in km/h
    "single-track": (2, 80),
    "double-track": (1, 80),
    "single-track-160": (15, 160),
}


class JnrTunnel(Formula):
    formula: Literal["jnr-tunnel"]
    rule: Literal["single-track", "double-track", "single-track-160"]

    @property
    def valid_kmh(self) -> Span:
        return 0, _MEASURED[self.rule][1]

    def along(self, tunnel: Steps) -> Steps:
        return Steps(tunnel.edges_m, tunnel.values * _MEASURED[self.rule][0])


class TunnelLength(Formula):
    formula: Literal["tunnel-length"]
    kgf_per_t_km: NonNegative = 0.13

    def along(self, tunnel: Steps) -> Steps:
        return Steps(tunnel.edges_m, tunnel.values * tunnel.lengths_m / 1000 * self.kgf_per_t_km)


TunnelResistance = Annotated[JnrTunnel | TunnelLength, Field(discriminator="formula")]
