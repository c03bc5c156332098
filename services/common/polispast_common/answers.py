"""The answer of a calculation, as calc writes it and as the other services read it.

Calc's OpenAPI schemas are made from these types. What is `NotRequired` comes with a trace, unless
it says otherwise.
"""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, NotRequired, TypedDict

Verdict = Literal["pass", "fail"]
CheckKind = Literal["load", "limit", "fit"]
StepOrigin = Literal["formula", "found", "table", "rules", "request", "assembly", "copied"]
PartOrigin = Literal["selected", "given", "custom"]
Scope = Literal["strength", "machine"]
Input = Annotated[dict[str, Any], "The input of the calculation; see its own path."]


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


class Given(Shown):
    field: str
    override: bool


class Expression(TypedDict):
    formula: str | None
    numbers: str | None
    terms: dict[str, Term]


class Step(Shown, Expression):
    section: str
    name: str
    origin: StepOrigin
    source: str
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


class Part(TypedDict):
    """It also holds the columns of its row."""

    table: str
    designation: str | None
    origin: PartOrigin
    evidence: str
    label: NotRequired[str]
    remark: NotRequired[str]
    aside: NotRequired[bool]


class OutlineItem(TypedDict, total=False):
    step: int
    check: str
    part: str
    section: str
    heading: str


class Figure(TypedDict):
    kind: str
    name: str
    title: str
    data: dict[str, Any]


class Section(TypedDict):
    verdict: Verdict
    results: dict[str, Any]
    parts: dict[str, Part]
    checks: dict[str, Check]
    sections: dict[str, "Section"]
    calculation: NotRequired[str]
    title: NotRequired[str]
    purpose: NotRequired[str]
    not_covered: NotRequired[str]
    source: NotRequired[str]
    outline: NotRequired[list[OutlineItem]]
    figures: NotRequired[list[Figure]]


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


class Datum(TypedDict):
    table: str
    row: str
    label: str
    section: str
    source: str
    evidence: str
    values: NotRequired[dict[str, Any]]


class Reference(TypedDict):
    handle: str
    text: str


class Completeness(TypedDict, total=False):
    """With or without a trace. Version 0.1.0 stored none; only a method with scopes has all."""

    scope: Scope
    complete: bool
    not_checked: list[NotChecked]


class AnswerHead(Completeness):
    governing: str | None
    engine: str
    release: str
    input: Input
    design: Input
    overrides: list[str]
    warnings: list[Notice]
    steps: NotRequired[list[Step]]
    given: NotRequired[list[Given]]
    defaults: NotRequired[list[Given]]
    data: NotRequired[list[Datum]]
    references: NotRequired[list[Reference]]
    bill: NotRequired[list[BillLine]]
    assemblies: NotRequired[list[Assembly]]
    by_others: NotRequired[list[str]]
    translations: NotRequired[dict[str, dict[str, str]]]


class Answer(AnswerHead, Section):
    """Its own top section, which always names its `calculation`."""


def sections_of(section: Section, prefix: str = "") -> Iterator[tuple[str, Section]]:
    """An answer and each section in it, with the prefix of its paths: none, or `drum.wall.`."""
    yield prefix, section
    for name, inner in section["sections"].items():
        yield from sections_of(inner, f"{prefix}{name}.")
