"""A finished figure, for a document to place."""

from dataclasses import dataclass
from functools import cache, cached_property

import typst

_PIXELS_PER_INCH = 160
_PAGE = b"""
#set page(width: auto, height: auto, margin: 0pt)
#image(bytes(sys.inputs.svg), format: "svg")
"""


@dataclass(frozen=True)
class Drawing:
    svg: str
    """One `<svg>` element with no style, script or id, so that a page can hold it inline."""
    width_mm: float
    height_mm: float

    @cached_property
    def png(self) -> bytes:
        picture = typst.compile(
            _PAGE,
            format="png",
            ppi=_PIXELS_PER_INCH,
            font_paths=bundled_fonts(),
            sys_inputs={"svg": self.svg},
        )
        assert isinstance(picture, bytes)
        return picture


@cache
def bundled_fonts() -> typst.Fonts:
    """Typst's own only, so that a note is set alike on every machine."""
    return typst.Fonts(include_system_fonts=False)
