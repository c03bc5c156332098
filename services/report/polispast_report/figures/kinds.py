"""Who draws each kind of figure. Stored reports name the kinds, so none is ever removed."""

from collections.abc import Callable

from polispast_report.figures.lettering import Lettering
from polispast_report.figures.plot import plot
from polispast_report.figures.sketch import Data, Sketch

Drawer = Callable[[Data, Lettering], Sketch]

KINDS: dict[str, Drawer] = {"plot": plot}
