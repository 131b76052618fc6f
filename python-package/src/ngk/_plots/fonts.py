"""Text that appears as the user typed it."""

from functools import cache
from typing import Any

import matplotlib.pyplot as plt
from matplotlib import font_manager


def literal(*texts: str) -> dict[str, Any]:
    """Return text properties that read no mathematics into names, and find fonts for them."""
    families = list(plt.rcParams["font.family"])
    default = font_manager.findfont(font_manager.FontProperties())
    for character in sorted({c for text in texts for c in text if not c.isascii()}):
        if ord(character) not in _characters(default):
            families += [name for name in _family_with(character) if name not in families]
    return {"parse_math": False, "usetex": False, "fontfamily": families}


@cache
def _characters(font: str) -> frozenset[int]:
    try:
        return frozenset(font_manager.get_font(font).get_charmap())
    except (OSError, RuntimeError):
        return frozenset()


@cache
def _family_with(character: str) -> tuple[str, ...]:
    for font in font_manager.fontManager.ttflist:
        if "Last Resort" not in font.name and ord(character) in _characters(font.fname):
            return (font.name,)
    return ()
