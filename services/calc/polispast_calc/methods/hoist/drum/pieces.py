"""The pieces of a drum unit whose sizes come from several of its sections."""

from functools import partial

from polispast_calc.engine import Blank, Sheet
from polispast_calc.methods.common.made_parts import (
    ANY_STEEL,
    block_mass,
    plate_blank,
    round_size,
    tube_mass,
)
from polispast_calc.methods.hoist.drum.anchorage import Clamps
from polispast_calc.methods.hoist.drum.ends import Ends
from polispast_calc.methods.hoist.drum.geometry import Geometry
from polispast_calc.methods.hoist.drum.support import DrumSupport
from polispast_calc.methods.hoist.drum.wall import Wall
from polispast_calc.methods.hook_block.masses import bearing_mass, list_bearings
from polispast_calc.methods.parts import orders
from polispast_calc.methods.parts.bearings import Bearing
from polispast_common.messages import Message

HOUSING_RATIO = 1.5
HOUSING_COVERS_MM = 50
"""A housing's outline from its bearing's: an estimate."""


def list_drum(sheet: Sheet, geometry: Geometry, wall: Wall, ends: Ends, bore_mm: float) -> None:
    diameter_mm, length_mm = geometry.diameter_mm, geometry.length_mm
    outer_mm, blank_wall_mm = ends.blank_outer_mm, ends.blank_wall_mm
    size = Message(
        "{size}, blank {blank}, discs {discs} mm",
        size=round_size(diameter_mm, length_mm),
        blank=round_size(outer_mm, blank_wall_mm),
        discs=ends.disc_thickness_mm,
    )
    sheet.made(
        "drum",
        Message("{size}, hubs pressed on", size=size) if ends.hub_key else size,
        sizes=wall.sizes
        | {
            "grooved": int(geometry.surface == "grooved"),
            "disc_thickness_mm": ends.disc_thickness_mm,
            "hub_outer_mm": ends.hub_outer_mm,
            "hub_bore_mm": bore_mm,
            "pad_thickness_mm": ends.pad_thickness_mm,
            "keys": ends.hub_key.pieces if ends.hub_key else 0,
        },
        material=wall.material,
        mass_kg=ends.drum_mass_kg,
        blank=Blank(
            "tube" if wall.material.kind == "welded_steel" else "casting",
            {"outer_mm": outer_mm, "wall_mm": blank_wall_mm, "length_mm": length_mm},
            tube_mass(outer_mm, outer_mm - 2 * blank_wall_mm, length_mm),
        ),
    )
    if geometry.layers > 1 or geometry.surface == "smooth":
        flange_diameter_mm, disc_thickness_mm = geometry.flange_diameter_mm, ends.disc_thickness_mm
        flange_mass_kg = sheet.step(
            "flange_mass_kg",
            lambda: tube_mass(flange_diameter_mm, diameter_mm, disc_thickness_mm),
            result=False,
        )
        sheet.made(
            "drum_flange",
            round_size(flange_diameter_mm, disc_thickness_mm),
            sizes={
                "diameter_mm": flange_diameter_mm,
                "bore_mm": diameter_mm,
                "thickness_mm": disc_thickness_mm,
            },
            material=ANY_STEEL,
            mass_kg=flange_mass_kg,
            count=2,
            blank=plate_blank(disc_thickness_mm, flange_diameter_mm, flange_diameter_mm),
        )


def list_clamps(sheet: Sheet, clamps: Clamps, ropes: int, diameter_mm: float, ends: Ends) -> None:
    """The hoist's fittings hold their mass."""
    bolt, count, length_mm = clamps.bolt, ropes * clamps.bolts, ends.bolt_length_mm
    sheet.made("clamp_plate", sizes=clamps.plate_sizes, mass_kg=None, count=count, included=True)
    sheet.bought(
        "clamp_bolt",
        bolt,
        count,
        standard="GOST 7798-70",
        sizes={"length_mm": length_mm},
        order=partial(orders.bolt, bolt, diameter_mm, length_mm),
        included=True,
    )
    sheet.bought(
        "clamp_washer",
        None,
        count,
        designation=f"{diameter_mm:g}",
        standard="GOST 6402-70",
        sizes={"diameter_mm": diameter_mm},
        order=partial(orders.washer, diameter_mm),
        included=True,
    )


def list_supports(sheet: Sheet, bearing: Bearing, support: DrumSupport, geometry: Geometry) -> None:
    list_bearings(sheet, "drum_bearing", bearing, 2, bearing_mass(sheet, bearing))
    outer_mm, width_mm = bearing.stated("outer_mm"), bearing.stated("width_mm")
    housing_fill = sheet.rule("housing_fill")
    housing_mass_kg = sheet.step(
        "housing_mass_kg",
        lambda: (
            housing_fill
            * block_mass(
                HOUSING_RATIO * outer_mm, HOUSING_RATIO * outer_mm, width_mm + HOUSING_COVERS_MM
            )
        ),
        result=False,
    )
    seat = {name: bearing.columns.get(name) for name in ("bore_mm", "outer_mm", "width_mm")}
    sizes = {name: size_mm for name, size_mm in seat.items() if size_mm}
    sheet.made(
        "bearing_housing",
        round_size(outer_mm, width_mm) if len(sizes) == len(seat) else "",
        sizes=sizes,
        mass_kg=housing_mass_kg,
        count=2 if support == "pedestal" else 1,
    )
    if support == "gearbox":
        ring = {"drum_diameter_mm": geometry.diameter_mm, "bore_mm": bearing.bore_mm}
        sheet.made("drum_ring", sizes=ring, mass_kg=None, included=True)
