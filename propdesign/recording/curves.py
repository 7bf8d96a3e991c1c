"""Arrays as a record holds them."""

from typing import Any

import numpy as np

from propdesign.arrays import Floats
from propdesign.result.curves import Curve


def listed(values: Floats) -> list[Any]:
    """To six decimals, which is ample for a figure and keeps the file small."""
    return np.round(np.nan_to_num(values, nan=-1.0), 6).tolist()


def curve(label: str, x: Floats, y: Floats) -> Curve:
    return Curve(label=label, x=listed(x), y=listed(y))
