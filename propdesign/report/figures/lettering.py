"""The size of a line of text, as the sum of its letters'.

Kerning is left out. The text of a figure stays text, so its exact width is the viewer's to decide in any case.
"""

from functools import lru_cache
from typing import Any

from matplotlib.font_manager import FontProperties, findfont, get_font

ASCENT, DESCENT = 0.76, 0.24  # of a line, in ems
_EM = 1000  # the size at which a letter is measured, so large that hinting does not matter
_UNKNOWN_LETTER = 1.15, ASCENT, DESCENT  # one that the viewer finds in another font, such as a Chinese character


def text_size(text: str, font: FontProperties) -> tuple[float, float, float]:
    """Its width, its height, and how much of that is below the baseline; in points."""
    face, size = (tuple(font.get_family()), font.get_style(), font.get_weight()), font.get_size_in_points()
    widths, ascents, descents = zip(*(_letter(letter, *face) for letter in text or " "), strict=True)
    return size * sum(widths), size * (max(ascents) + max(descents)), size * max(descents)


@lru_cache(maxsize=2048)
def _letter(letter: str, family: tuple[str, ...], style: Any, weight: int | str) -> tuple[float, float, float]:
    """Its advance, ascent and descent, in ems."""
    font = get_font(findfont(FontProperties(family=list(family), style=style, weight=weight)))
    if not font.get_char_index(ord(letter)):
        return _UNKNOWN_LETTER
    font.set_size(_EM, 72)
    glyph = font.load_char(ord(letter))
    ascent, height = glyph.horiBearingY / 64 / _EM, glyph.height / 64 / _EM
    return glyph.linearHoriAdvance / 65536 / _EM, ascent, height - ascent
