"""Who draws each kind of figure. Stored reports name the kinds, so none is ever removed."""

from collections.abc import Callable

from polispast_report.figures.axle import axle
from polispast_report.figures.beam import beam
from polispast_report.figures.building_loads import building_loads
from polispast_report.figures.column import column
from polispast_report.figures.crane_arrangement import crane_arrangement
from polispast_report.figures.crosshead import crosshead
from polispast_report.figures.drive import drive
from polispast_report.figures.drum import drum, drum_shell
from polispast_report.figures.drum_unit import drum_unit
from polispast_report.figures.fixed_sheaves import bracket, fixed_sheaves
from polispast_report.figures.gear_pair import gear_pair
from polispast_report.figures.girder_section import girder_section
from polispast_report.figures.hook import hook
from polispast_report.figures.jib import jib
from polispast_report.figures.lettering import Lettering
from polispast_report.figures.plot import plot
from polispast_report.figures.reducer_drive import reducer_drive
from polispast_report.figures.reeving import reeving
from polispast_report.figures.shaft import shaft
from polispast_report.figures.shaft_loads import shaft_loads
from polispast_report.figures.side_plate import side_plate
from polispast_report.figures.sketch import Data, Sketch
from polispast_report.figures.travel_scheme import travel_scheme

Drawer = Callable[[Data, Lettering], Sketch]

MADE_PARTS: dict[str, Drawer] = {
    "axle": axle,
    "crane_arrangement": crane_arrangement,
    "bracket": bracket,
    "crosshead": crosshead,
    "drum": drum_shell,
    "girder_section": girder_section,
    "shaft": shaft,
    "side_plate": side_plate,
}
"""These are sketched wholly in the part's own millimetres, so that CAD gets them at 1:1."""

KINDS: dict[str, Drawer] = MADE_PARTS | {
    "beam": beam,
    "building_loads": building_loads,
    "column": column,
    "drive": drive,
    "drum": drum,
    "drum_unit": drum_unit,
    "fixed_sheaves": fixed_sheaves,
    "gear_pair": gear_pair,
    "hook": hook,
    "jib": jib,
    "plot": plot,
    "reducer_drive": reducer_drive,
    "reeving": reeving,
    "shaft_loads": shaft_loads,
    "travel_scheme": travel_scheme,
}
