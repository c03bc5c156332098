"""The pieces of a calculation's form."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal

from polispast_report.workbench.api import Json


@dataclass
class Control:
    path: str
    schema: Json
    kind: Literal["number", "numbers", "text", "choice", "part", "rows"]
    text: str = ""
    required: bool = False
    in_example: bool = False
    used: str = ""
    """What the answer took for it, if it was left empty."""
    ranges: str = ""
    errors: list[str] = field(default_factory=list)
    unmet: list[str] = field(default_factory=list)
    """The failed checks that it bears on."""
    choices: dict[str, str] = field(default_factory=dict)
    """Labels by value. For `rows`, of the ready-made lists."""
    reads: list[str] = field(default_factory=list)
    """The columns of a part that the calculation needs."""
    columns: list["Control"] = field(default_factory=list)
    """Of a part that is not from the catalog."""
    rows: list[list["Control"]] = field(default_factory=list)

    @property
    def title(self) -> str:
        return str(self.schema.get("title", self.path))

    @property
    def name(self) -> str:
        return self.path.rpartition(".")[2]

    @property
    def table(self) -> str:
        """Of the catalog, if it names a row."""
        return str(self.schema.get("x-table", ""))

    @property
    def is_demand(self) -> bool:
        return self.required or self.in_example

    @property
    def cells(self) -> list["Control"]:
        return [cell for row in (self.columns, *self.rows) for cell in row]

    @property
    def given(self) -> bool:
        return any(one.text for one in (self, *self.cells))

    @property
    def prominent(self) -> bool:
        return self.is_demand or self.given or bool(self.errors or self.columns)


@dataclass
class Group:
    """The whole input, one of its sections, or an input that is an object."""

    path: str
    title: str
    controls: list[Control] = field(default_factory=list)
    groups: list["Group"] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    only: Mapping[str, str] = field(default_factory=dict)
    """The options, such as a scope, that it is taken with."""
    switched_on: bool | None = None
    """None unless it is a section that is run only when asked for."""

    def walk(self) -> Iterator["Group"]:
        yield self
        for group in self.groups:
            yield from group.walk()

    def all_controls(self) -> Iterator[Control]:
        return (control for group in self.walk() for control in group.controls)

    @property
    def shown(self) -> list[Control]:
        prominent = (control for control in self.controls if control.prominent)
        return sorted(prominent, key=lambda control: not control.required)

    @property
    def folded(self) -> list[Control]:
        others = (control for control in self.controls if not control.prominent)
        return sorted(others, key=lambda control: control.kind != "part")

    @property
    def given(self) -> int:
        return sum(control.given for control in self.all_controls())

    @property
    def is_open(self) -> bool:
        if self.switched_on is False:
            return False
        inner = any(group.is_open for group in self.groups)
        return bool(self.errors or self.shown or self.switched_on or inner)
