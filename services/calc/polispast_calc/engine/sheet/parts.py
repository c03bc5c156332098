"""The parts of a sheet, the rows that it rests on, and its lines of the bill of materials."""

from functools import partial
from typing import TypeVar

from polispast_calc.engine.bill import PIECES, Blank, Line, Material, Order, Sizes
from polispast_calc.engine.catalog.rows import Part, Row
from polispast_calc.engine.entries import Chosen
from polispast_calc.engine.gaps import if_known
from polispast_calc.engine.sheet.record import Record
from polispast_common.messages import Message

_R = TypeVar("_R", bound=Row)
_P = TypeVar("_P", bound=Part)

_AS_STATED = -1.0
_line = partial(tuple.__new__, Line)


class Parts(Record):
    __slots__ = ()

    def part(self, role: str, part: _P, hold: bool = True) -> _P:
        """Enter a part. If its role is an input, the design holds it unless told otherwise."""
        self.parts[role] = part
        if hold:
            self.held[role] = part
        if self.outline is not None:
            self.outline.append(("part", role))
        return part

    def usual_part(self, role: str, kind: type[_P], designation: str) -> _P:
        """Enter the part given in this role, or else the row `designation`, which is not held."""
        part = self.given.__dict__.get(role) or self.catalog.row(kind, designation, role)
        if self.outline is not None:
            self.outline.append(Chosen(part, "usual"))
        return self.part(role, part, hold=False)

    def use(self, row: _R) -> _R:
        """Note that the result rests on this row, so that its evidence is reported."""
        self.rows.append(row)
        return row

    def bought(
        self,
        role: str,
        part: Part | None,
        count: float = 1,
        *,
        unit: str = PIECES,
        mass_kg: float | None = _AS_STATED,
        name: Message | None = None,
        designation: Message | str = "",
        standard: Message | str = "",
        material: Part | Material | None = None,
        sizes: Sizes | None = None,
        order: Order = "",
        included: bool = False,
    ) -> None:
        """Put so many pieces of a part on the bill, under the name that the glossary gives `role`.

        `mass_kg`, of one piece, replaces the part's own, and `standard` serves where its table has
        none. `sizes` are those that it is ordered with and that its row does not tell; an item
        that is in no table has them and a `designation`. An `included` line shows no mass, since
        another holds it.
        """
        if mass_kg is _AS_STATED:
            mass_kg = part.mass_kg if part else None
        # fmt: off
        self.lines.append(_line((
            "bought", role, count, unit, if_known(mass_kg), 6, part, name, designation, standard,
            material, sizes, None, order, included,
        )))
        # fmt: on

    def made(
        self,
        role: str,
        designation: Message | str = "",
        *,
        sizes: Sizes,
        mass_kg: float | None,
        material: Part | Material | None = None,
        count: float = 1,
        blank: Blank | None = None,
        name: Message | None = None,
        order: Order = "",
        included: bool = False,
        digits: int = 3,
    ) -> None:
        """Put a made part on the bill. `mass_kg` is that of one piece.

        `sizes` are all that tell it from another of its role: its item key is made of them.
        """
        # fmt: off
        self.lines.append(_line((
            "made", role, count, PIECES, if_known(mass_kg), digits, None, name, designation, "",
            material, sizes, blank, order, included,
        )))
        # fmt: on

    def stock(
        self,
        role: str,
        part: Part | None,
        quantity: float,
        unit: str,
        *,
        unit_mass_kg: float | None,
        name: Message | None = None,
        designation: Message | str = "",
        standard: Message | str = "",
        material: Part | Material | None = None,
        sizes: Sizes | None = None,
        order: Order = "",
        digits: int = 3,
    ) -> None:
        """Put on the bill a material that is bought by the metre (`m`) or the kilogram (`kg`)."""
        # fmt: off
        self.lines.append(_line((
            "material", role, quantity, unit, if_known(unit_mass_kg), digits, part, name,
            designation, standard, material, sizes, None, order, False,
        )))
        # fmt: on

    def by_others(self, *names: str) -> None:
        """What the machine cannot work without and the bill leaves out, each marked with `N_`."""
        self.left_to_others += names

    @property
    def mass_kg(self) -> float | None:
        """Of all that is on the bill so far, with the sections. None if a line's is not known."""
        total_kg = 0.0
        for line in self.lines:
            if not line.included:
                if line.unit_mass_kg is None:
                    return None
                total_kg += line.quantity * line.unit_mass_kg
        for name, section in self.sections.items():
            if count := self.counts.get(name, 1):
                if (section_kg := section.mass_kg) is None:
                    return None
                total_kg += count * section_kg
        return total_kg
