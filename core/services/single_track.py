"""How trains cross on a single track."""

from pydantic import Field

from core.train.fields import SpecModel

PRACTICAL_TRAINS_A_DAY = 80  # in both directions together; a Japanese rule of thumb


class SingleTrack(SpecModel):
    """The defaults are those of the Japanese formula for line capacity, with automatic signals."""

    crossing_min: float = Field(default=1.5, ge=0, le=60)  # lost by each train at a crossing
    usable_share: float = Field(default=0.6, gt=0, le=1)  # of the day
