"""The sheet that a method writes on, top to bottom, as an engineer would."""

from polispast_calc.engine.sheet.checks import Checks
from polispast_calc.engine.sheet.numbers import Numbers
from polispast_calc.engine.sheet.parts import Parts
from polispast_calc.engine.sheet.record import MUST_PASS, NO_CEILING, Outdone, Standing
from polispast_calc.engine.sheet.remarks import Remarks
from polispast_calc.engine.sheet.sections import Sections, Worked

__all__ = ["MUST_PASS", "NO_CEILING", "Outdone", "Sheet", "Standing", "Worked"]


class Sheet(Numbers, Checks, Parts, Sections, Remarks):
    """Results, checks, parts, bill and sections of one calculation."""

    __slots__ = ()
