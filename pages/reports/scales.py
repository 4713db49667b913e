"""The scales of the drawing, which can be named without loading what draws it."""

from typing import Literal, get_args

Scale = Literal[25000, 50000]
SCALES: tuple[Scale, ...] = get_args(Scale)
