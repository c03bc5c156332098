"""The answer of a calculation, as calc writes it and as the other services read it.

Calc's OpenAPI schemas are made from these types. What is `NotRequired` comes with a trace, unless
it says otherwise.
"""

from collections.abc import Iterator, Mapping
from typing import Any, Literal, NotRequired, TypedDict, TypeVar

Verdict = Literal["pass", "fail"]
CheckKind = Literal["load", "limit", "fit"]
StepOrigin = Literal["formula", "found", "table", "rules", "request", "assembly", "copied"]

_Body = TypeVar("_Body", bound=Mapping[str, Any])


class Quantity(TypedDict):
    label: str
    symbol: str
    unit: str


class Term(Quantity):
    value: Any


class ListedColumn(Quantity):
    name: str
    texts: NotRequired[dict[str, str]]


class Shown(Term):
    text: NotRequired[str]
    columns: NotRequired[list[ListedColumn]]


class Step(Shown):
    section: str
    name: str
    origin: StepOrigin
    source: str
    formula: str | None
    numbers: str | None
    terms: dict[str, Term]
    result: bool
    empirical: bool
    override: bool
    recommended: list[float | None] | None
    evidence: NotRequired[str]
    remark: NotRequired[str]
    aside: NotRequired[bool]
    governing: NotRequired[bool]
    for_drawing: NotRequired[bool]


class Check(TypedDict):
    value: float | None
    relation: str
    limit: float
    unit: str
    utilisation: float | None
    passed: bool
    kind: CheckKind
    label: NotRequired[str]
    formula: NotRequired[str | None]
    numbers: NotRequired[str | None]
    terms: NotRequired[dict[str, Term]]
    remark: NotRequired[str]


class Needs(TypedDict):
    relation: str
    value: float
    unit: str


class NotChecked(TypedDict):
    """A check that was not made, for want of the `column` of a `part`, or of an input."""

    check: str
    part: str | None
    column: str | None
    needs: Needs | None
    label: NotRequired[str]
    column_label: NotRequired[str]


class RowName(TypedDict):
    table: str
    row: str


class Notice(TypedDict):
    code: str
    message: str
    section: str
    field: NotRequired[str]
    rows: NotRequired[list[RowName]]


class Stock(TypedDict):
    form: str
    sizes: dict[str, float]
    mass_kg: float | None


class BillLine(TypedDict):
    """`quantity` and `mass_kg` are those of the whole machine."""

    kind: Literal["bought", "made", "material"]
    role: str
    name: str
    designation: str
    standard: str
    material: str
    quantity: float
    unit: Literal["pcs", "m", "kg"]
    mass_kg: float | None
    mass_included: bool
    section: str
    parent: str
    item_key: str
    item_name: str
    item_code: str | None
    order: str | None
    unit_code: str
    unit_mass_kg: float | None
    table: str | None
    evidence: str | None
    sizes: dict[str, float] | None
    material_key: str | None
    blank: Stock | None


class Assembly(TypedDict):
    """`quantity` is how many stand in one parent."""

    path: str
    parent: str | None
    name: str
    item_key: str
    item_code: str | None
    quantity: float


class Bill(TypedDict):
    bill: list[BillLine]
    assemblies: list[Assembly]
    by_others: list[str]


def sections_of(body: _Body, path: str = "") -> Iterator[tuple[str, _Body]]:
    """An answer and each section in it, with its dotted path; the answer's own is empty."""
    yield path, body
    for name, section in body["sections"].items():
        yield from sections_of(section, f"{path}.{name}" if path else name)
