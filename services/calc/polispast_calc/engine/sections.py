"""The sections of an assembly: which calculation each runs, and on what input."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar

from polispast_calc.engine.inputs import Input, declarations
from polispast_calc.engine.refusal import Refusal
from polispast_common.faults import Fault

if TYPE_CHECKING:
    from polispast_calc.engine.calculation import Calculation

_O = TypeVar("_O")


class Section(Generic[_O]):
    """An input of an assembly that runs another calculation, with what was nested under it.

    The section takes each top-level input that its calculation has, except those it keeps as its
    `own`. Those, and the inputs that the assembly `sets`, cannot be nested; a name in `sets` may
    be dotted to reach into a section of the section.
    """

    name: str
    assembly: type[Input]

    def __init__(
        self,
        calculation: "Calculation[_O]",
        *,
        sets: tuple[str, ...] = (),
        own: tuple[str, ...] = (),
    ) -> None:
        self.calculation = calculation
        self.sets = frozenset(sets)
        self.nested: Mapping[str, Any] = {}
        """What the request gave under this section."""
        self.offers: Mapping[str, Any] = {}
        """What an outer assembly gave."""
        self.selector = ""
        self.variants: Mapping[str, Section[Any]] = {}
        self._own = frozenset(own)
        self._shared: list[frozenset[str]] = []

    def __set_name__(self, assembly: type[Input], name: str) -> None:
        for section in (self, *self.variants.values()):
            section.assembly, section.name = assembly, name

    @classmethod
    def chosen_by(cls, selector: str, **variants: "Section[_O]") -> "Section[_O]":
        """A section whose calculation the option `selector` decides; the first is its default."""
        first = next(iter(variants.values()))._but()
        first.selector, first.variants = selector, variants
        return first

    @property
    def shared(self) -> frozenset[str]:
        """The assembly's own inputs that pass to this section."""
        if not self._shared:  # a list, so that the copies made for each request share it
            inputs = declarations(self.assembly)
            plain = {n for n, item in inputs.items() if not isinstance(item.default, Section)}
            self._shared.append((self.calculation.plain_inputs & plain) - self._own)
        return self._shared[0]

    def with_nested(self, nested: Mapping[str, Any]) -> Self:
        return self._but(nested=nested)

    def standing_for(self, default: "Section[Any]") -> Self:
        """This variant in the place of the default one, when nothing was nested."""
        return self._but(offers=default.offers)

    def setting(self, *names: str) -> Self:
        """This section where the assembly sets more of its inputs than it always does."""
        for name in names:
            if name in self.nested:
                raise set_by_assembly(f"{self.name}.{name}")
        return self._but(sets=self.sets | set(names))

    def input(self, top: Input, values: Mapping[str, Any]) -> tuple[Input, set[str]]:
        """The section's input, and the names in it that the assembly supplied."""
        calculation, nested = self.calculation, self.nested
        merged = object.__new__(calculation.inputs)
        given = merged.__dict__
        given.update(nested)
        for name in self.shared:
            if (value := getattr(top, name, None)) is not None:
                given[name] = value
        supplied = set()
        plain, hard_limits = calculation.plain_inputs, calculation.limits
        for name, value in ({**values, **self.offers} if self.offers else values).items():
            if name not in plain:
                if name not in calculation.sections:
                    raise TypeError(f"{calculation.id} has no input {name}")
                given[name] = (nested.get(name) or calculation.sections[name])._but(offers=value)
            elif value is not None and name not in nested and given.get(name) is not value:
                if name in hard_limits and not hard_limits[name].admit(value):
                    fault = hard_limits[name].fault(f"{self.name}.{name}", float(value))
                    raise _beyond_section(fault)
                supplied.add(name)
                given[name] = value
        return merged, supplied

    def locate(self, refusal: Refusal) -> None:
        """Name the input that this section refused as the assembly's caller knows it."""
        if not refusal.absolute and refusal.field.partition(".")[0] not in self.shared:
            refusal.field = f"{self.name}.{refusal.field}".rstrip(".")

    def _but(self, **changes: Any) -> Self:
        twin = object.__new__(type(self))
        twin.__dict__ = self.__dict__ | changes
        return twin


def set_by_assembly(field: str) -> Refusal:
    return Refusal(
        field, "set_by_assembly", "The assembly works this input out itself. Leave it out."
    )


def _beyond_section(fault: Fault) -> Refusal:
    return Refusal(
        fault.field,
        fault.code,
        "The assembly worked out a value that this section cannot take. {reason}",
        reason=fault.message,
    )
