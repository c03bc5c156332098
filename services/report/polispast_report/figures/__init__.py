"""Draws the figures whose numbers calc supplies. See `docs/drawings.md`."""

from collections.abc import Callable, Mapping
from typing import Any

from polispast_report.figures.drawing import Drawing
from polispast_report.figures.kinds import KINDS
from polispast_report.figures.lettering import Lettering
from polispast_report.figures.svg import to_drawing

__all__ = ["Drawing", "draw"]


def draw(
    figure: Mapping[str, Any],
    translate: Callable[[str], str],
    lang: str,
    positions: Mapping[str, int] | None = None,
) -> Drawing:
    """`translate` puts a stored English text into `lang`. The caption is left to the document."""
    sketch = KINDS[figure["kind"]](figure["data"], Lettering(translate, lang, positions))
    return to_drawing(sketch, translate(figure["title"]))
