"""What is declared: a calculation, and the sections through which it runs others.

Its route, schema, form and report all follow from that.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any, Generic, NamedTuple, Self

from typing_extensions import TypeVar

from polispast_calc.engine.bill import Item
from polispast_calc.engine.figures import Figure
from polispast_calc.engine.inputs import (
    Input,
    Limits,
    conditional_inputs,
    declarations,
    hard_limits,
    internal_inputs,
)
from polispast_calc.engine.refusal import Refusal

_O = TypeVar("_O")
_I = TypeVar("_I", bound=Input)
_Inputs = TypeVar("_Inputs", bound=Input, default=Any)
_Drawer = TypeVar("_Drawer", bound=Callable[[Any], Figure | None])
_Lister = TypeVar("_Lister", bound=Callable[[Any], Iterable[Item]])


class Calculation(Generic[_O, _Inputs]):
    """A method, its inputs and a working example.

    The method writes on a sheet and returns what an assembly needs of it. `uses` names the scopes
    of the rules and the glossary that it shares with other calculations. `group` is public: it
    names the calculation's place in lists, and its package in a generated client.
    """

    def __init__(
        self,
        id: str,
        inputs: type[_Inputs],
        method: Callable[[Any, _Inputs], _O],
        *,
        example: Mapping[str, Any],
        uses: tuple[str, ...] = (),
        group: str = "elements",
    ) -> None:
        self.id = id
        self.inputs: type[Input] = inputs
        self.method: Callable[[Any, Any], _O] = method
        self.example = example
        self.scopes = (id, *uses, "common")
        self.group = group
        self.figures: list[Callable[[Any], Figure | None]] = []
        self.bills: list[Callable[[Any], Iterable[Item]]] = []

    def __repr__(self) -> str:
        return f"Calculation({self.id!r})"

    @cached_property
    def sections(self) -> Mapping[str, "Section[Any, Any]"]:
        return _sections_of(self.inputs)

    @cached_property
    def plain_inputs(self) -> frozenset[str]:
        """The names of the public inputs that are not sections."""
        return frozenset(declarations(self.inputs).keys() - self.sections.keys())

    @cached_property
    def limits(self) -> Mapping[str, Limits]:
        return hard_limits(self.inputs)

    @cached_property
    def ends(self) -> Mapping[str, tuple[float, float]]:
        """The least and the greatest value of each number."""
        return {name: one.ends for name, one in self.limits.items()}

    def figure(self, describe: _Drawer) -> _Drawer:
        """Decorate a function that gives a figure's numbers from the finished sheet."""
        self.figures.append(describe)
        return describe

    def bill(self, describe: _Lister) -> _Lister:
        """Decorate a function that lists `Item`s from the finished sheet, for a trace.

        No assembly can count with their masses: write `sheet.bought` and `sheet.made` instead.
        """
        self.bills.append(describe)
        return describe


class Section(Generic[_I, _O]):
    """An input of an assembly that runs another calculation, with what was nested under it.

    Of that calculation's inputs, the section `shares` some with the top of the assembly, and the
    assembly `sets` some itself: a request can nest neither. What the assembly `offers` is a default
    that a request, or an assembly above, replaces. A name in `sets` or `offers` may be dotted, to
    reach into a section of the section. An input that the top has too, but that means something
    else here, is its `own`. `roles` renames lines of its bill. An `optional` section is run only if
    the request names it.
    """

    name: str
    assembly: type[Input]

    def __init__(
        self,
        calculation: Calculation[_O, _I],
        *,
        shares: Iterable[str] = (),
        sets: Iterable[str] = (),
        offers: Iterable[str] = (),
        own: Iterable[str] = (),
        roles: Mapping[str, str] | None = None,
        optional: bool = False,
    ) -> None:
        self.calculation: Calculation[_O] = calculation
        self.shared = frozenset(shares)
        self.sets = frozenset(sets)
        self.roles = roles or {}
        self.optional = optional
        self.requested = False
        """Whether the request names this section, if only as `{}`."""
        self.nested: Mapping[str, Any] = {}
        """What the request gave under it. For the engine: a method asks `fixed`."""
        self.offered: Mapping[str, Any] = {}
        """What the assemblies above gave, by dotted path."""
        self.selector = ""
        self.variants: Mapping[str, Section[Any, Any]] = {}
        self.declared: Section[_I, _O] = self
        """The section of the input class, of which those of a request are copies."""
        self._offers, self._own = frozenset(offers), frozenset(own)

    def __set_name__(self, assembly: type[Input], name: str) -> None:
        for section in (self, *self.variants.values()):
            section.assembly, section.name = assembly, name

    @classmethod
    def chosen_by(cls, selector: str, **variants: "Section[Any, _O]") -> "Section[Any, _O]":
        """A section whose calculation the option `selector` decides; the first is its default."""
        first = next(iter(variants.values())).but()
        first.selector, first.variants = selector, variants
        return first

    def fixed(self, path: str) -> Any:
        """The value that the request, or an assembly above, gives this input; else None."""
        name, _, rest = path.partition(".")
        inputs = self.calculation
        if name not in (inputs.sections if rest else inputs.plain_inputs):
            raise TypeError(f"{inputs.id} has no input {path}")
        value = self.nested.get(name)
        if rest:
            value = (value or inputs.sections[name]).fixed(rest)
        return self.offered.get(path) if value is None else value

    def requests(self, name: str) -> bool:
        """Whether the request names this section of the section, if only as `{}`."""
        return name in self.nested

    @property
    def anything_fixed(self) -> bool:
        return bool(self.nested or self.offered)

    def setting(self, *names: str) -> Self:
        """This section where the assembly sets inputs that it otherwise only offers."""
        for name in names:
            if self.fixed(name) is not None:
                raise set_by_assembly(f"{self.name}.{name}")
        return self.but(sets=self.sets | set(names))

    def with_nested(self, nested: Mapping[str, Any]) -> Self:
        return self.but(nested=nested, requested=True)

    def but(self, **changes: Any) -> Self:
        twin = object.__new__(type(self))
        twin.__dict__ = self.__dict__ | changes
        return twin

    @cached_property
    def ports(self) -> "Ports":
        defaults = {name: getattr(self.assembly, name, None) for name in sorted(self.shared)}
        dotted = [path.partition(".") for path in self.passes]
        return Ports(
            self.passes,
            {name: value for name, value in defaults.items() if value is not None},
            tuple(defaults),
            self.calculation.ends,
            {
                name: frozenset(rest for first, _, rest in dotted if first == name and rest)
                for name in self.calculation.sections
            },
        )

    @cached_property
    def passes(self) -> frozenset[str]:
        """The paths that the assembly may pass. A declaration that contradicts itself raises."""
        top = declarations(self.assembly).keys() - _sections_of(self.assembly).keys()
        both = self.calculation.plain_inputs.intersection(top)
        if slips := self.shared - both:
            raise TypeError(f"{self.name} cannot share {sorted(slips)}: both sides must have it")
        if slips := both - self.shared - self.sets - self._offers - self._own:
            raise TypeError(f"say whether {self.name} shares {sorted(slips)} or has its own")
        paths = self.shared | self.sets | self._offers
        if slips := frozenset(path for path in paths if not _is_open(self.calculation, path)):
            raise TypeError(f"{self.name} cannot be passed {sorted(slips)}")
        return paths | _internal_paths(self.calculation)


class Ports(NamedTuple):
    """What wiring needs of a section's declaration, gathered once."""

    passes: frozenset[str]
    defaults: dict[str, Any]
    """What passes down where the top of the assembly is left out."""
    shared: tuple[str, ...]
    ends: Mapping[str, tuple[float, float]]
    sections: dict[str, frozenset[str]]
    """For each section of the section, the paths in it that may be passed."""


def conditional_paths(
    calculation: Calculation[Any], stated: Mapping[str, Any], path: str = ""
) -> Iterator[str]:
    """Of the inputs that a request has `stated`, at any depth, those that are marked `Only`."""
    marked = conditional_inputs(calculation.inputs)
    for name, value in stated.items():
        if not isinstance(value, Section):
            if name in marked:
                yield path + name
        elif name in marked and value.requested:
            yield path + name
        else:
            yield from conditional_paths(value.calculation, value.nested, f"{path}{name}.")


def set_by_assembly(field: str) -> Refusal:
    return Refusal(
        field, "set_by_assembly", "The assembly works this input out itself. Leave it out."
    )


def _sections_of(inputs: type[Input]) -> dict[str, Section[Any, Any]]:
    defaults = {name: item.default for name, item in declarations(inputs).items()}
    return {name: item for name, item in defaults.items() if isinstance(item, Section)}


def _is_open(calculation: Calculation[Any], path: str) -> bool:
    """Whether a request to `calculation` could give this input."""
    name, _, rest = path.partition(".")
    if not rest or name not in calculation.sections:
        return path in calculation.plain_inputs
    section = calculation.sections[name]
    return any(
        rest not in one.shared | one.sets and _is_open(one.calculation, rest)
        for one in section.variants.values() or [section]
    )


def _internal_paths(calculation: Calculation[Any]) -> frozenset[str]:
    return internal_inputs(calculation.inputs) | {
        f"{name}.{path}"
        for name, section in calculation.sections.items()
        for one in section.variants.values() or [section]
        for path in _internal_paths(one.calculation)
    }
