"""The declaration from which a calculation's route, schema, form and report all follow."""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from polispast_calc.engine.inputs import Input, Limits, declarations, hard_limits
from polispast_calc.engine.sections import Section

if TYPE_CHECKING:
    from polispast_calc.engine.bill import Item
    from polispast_calc.engine.figures import Figure
    from polispast_calc.engine.sheet import Sheet

_I = TypeVar("_I", bound=Input)
_O = TypeVar("_O")


class Calculation(Generic[_O]):
    """A method, its inputs and a working example.

    The method writes on a sheet and returns what an assembly needs of it. `uses` names the scopes
    of the rules and the glossary that it shares with other calculations. `group` is public: it
    names the calculation's place in lists, and its package in a generated client.
    """

    def __init__(
        self,
        id: str,
        inputs: type[_I],
        method: Callable[["Sheet", _I], _O],
        *,
        example: Mapping[str, Any],
        uses: tuple[str, ...] = (),
        group: str = "elements",
    ) -> None:
        self.id = id
        self.inputs: type[Input] = inputs
        self.method: Callable[[Sheet, Any], _O] = method
        self.example = example
        self.scopes = (id, *uses, "common")
        self.group = group
        self.figures: list[Callable[[Sheet], Figure | None]] = []
        self.bills: list[Callable[[Sheet], Iterable[Item]]] = []

    def __repr__(self) -> str:
        return f"Calculation({self.id!r})"

    @cached_property
    def sections(self) -> Mapping[str, Section[Any]]:
        defaults = {name: item.default for name, item in declarations(self.inputs).items()}
        return {name: item for name, item in defaults.items() if isinstance(item, Section)}

    @cached_property
    def plain_inputs(self) -> frozenset[str]:
        """The names of the inputs that are not sections."""
        return frozenset(declarations(self.inputs).keys() - self.sections.keys())

    @cached_property
    def limits(self) -> Mapping[str, Limits]:
        return hard_limits(self.inputs)

    def figure(
        self, describe: Callable[["Sheet"], "Figure | None"]
    ) -> Callable[["Sheet"], "Figure | None"]:
        """Decorate a function that gives a figure's numbers from the finished sheet."""
        self.figures.append(describe)
        return describe

    def bill(
        self, describe: Callable[["Sheet"], Iterable["Item"]]
    ) -> Callable[["Sheet"], Iterable["Item"]]:
        """Decorate a function that gives the bill of materials from the finished sheet."""
        self.bills.append(describe)
        return describe
