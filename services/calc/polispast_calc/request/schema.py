"""The readers of a calculation's inputs, built from their annotations."""

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import islice
from typing import Any, Literal, get_args, get_origin

from polispast_calc.engine.calculation import Calculation, Section
from polispast_calc.engine.catalog.release import Release
from polispast_calc.engine.catalog.rows import Part, Row
from polispast_calc.engine.glossary import Glossary, glossary_of
from polispast_calc.engine.inputs import (
    POSITIVE,
    REQUIRED,
    Among,
    Declared,
    Input,
    Items,
    Limits,
    Reads,
    declarations,
    declare,
)
from polispast_calc.request.parts import PartField, fault_within
from polispast_calc.request.scalars import (
    BooleanField,
    ColumnField,
    InputField,
    NumberField,
    OptionField,
    RowField,
    TextField,
    current_release,
)
from polispast_calc.request.unknown import unknown_input
from polispast_common.faults import Fault, Faults
from polispast_common.messages import Message

_MOST_UNKNOWN = 30


def read_input(calculation: Calculation[Any], release: Release, sent: object) -> Input:
    """The typed input, or `Faults` with all that is wrong with what was sent."""
    token = current_release.set(release)
    try:
        return schema_of(calculation).read(sent)
    except Fault as fault:
        raise Faults([fault]) from None
    finally:
        current_release.reset(token)


@cache
def schema_of(calculation: Calculation[Any]) -> "ObjectField":
    schema = ObjectField("", calculation.inputs)
    schema.belong_to(schema, glossary_of(calculation), "")
    return schema


class ObjectField(InputField):
    """An `Input` class at some path, less the inputs that an assembly keeps `closed`."""

    def __init__(
        self,
        path: str,
        inputs: type[Input],
        closed: frozenset[str] = frozenset(),
        section: Section[Any, Any] | None = None,
    ) -> None:
        super().__init__(path)
        self.inputs = inputs
        self.closed = closed
        self.section = section
        fields = {}
        for name, declared in declarations(inputs).items():
            if name not in closed:
                deeper = {n.partition(".")[2] for n in closed if n.startswith(f"{name}.")}
                fields[name] = _field(self.path_of(name), declared, frozenset(deeper))
                fields[name].required = declared.default is REQUIRED and section is None
        self.members: Mapping[str, InputField] = fields
        for field in fields.values():
            if isinstance(field, SectionField) and field.section.selector:
                field.selector = fields[field.section.selector]

    def belong_to(self, request: InputField, glossary: Glossary, name: str) -> None:
        for own_name, member in self.members.items():
            member.belong_to(request, glossary, own_name)

    def path_of(self, name: str) -> str:
        return f"{self.path}.{name}" if self.path else name

    def paths(self) -> Iterator[str]:
        for member in self.members.values():
            yield member.path
            if isinstance(member, ObjectField):
                yield from member.paths()
            elif isinstance(member, SectionField):
                for variant in member.variants.values():
                    yield from variant.paths()

    def read(self, value: Any) -> Input:
        return self.inputs(**self.values(value))

    def values(self, sent: Any) -> dict[str, Any]:
        if not isinstance(sent, dict):
            raise Fault(self.path, "wrong_type", "Send a JSON object of inputs.")
        stated = {name: value for name, value in sent.items() if value is not None}
        faults: list[Fault] = []
        values: dict[str, Any] = {}
        for name, field in self.members.items():
            if name in stated:
                try:
                    values[name] = field.read_among(stated[name], stated)
                except Fault as fault:
                    faults.append(fault)
                except Faults as error:
                    faults += error.faults
            elif field.required:
                faults.append(Fault(field.path, "required", "This input is required."))
        if len(values) < len(stated):
            unknown = (name for name in stated if name not in self.members)
            faults += [unknown_input(self, name) for name in islice(unknown, _MOST_UNKNOWN)]
        if faults:
            raise Faults(faults)
        return values


class SectionField(InputField):
    def __init__(self, path: str, section: Section[Any, Any], closed: frozenset[str]) -> None:
        super().__init__(path)
        self.section = section
        self.selector: InputField | None = None
        self.variants = {
            option: ObjectField(path, one.calculation.inputs, one.shared | one.sets | closed, one)
            for option, one in (section.variants or {"": section}).items()
        }

    def read_among(self, value: Any, stated: Mapping[str, Any]) -> Any:
        option = next(iter(self.variants))
        if self.selector and self.section.selector in stated:
            try:
                option = self.selector.read(stated[self.section.selector])
            except Fault:
                return self.section  # the selector reports its own fault
        return self.read((option, value))

    def read(self, value: Any) -> Section[Any, Any]:
        option, sent = value
        variant = self.variants[option]
        if self.takes_designation and isinstance(sent, str | int | float):
            sent = {self.section.name: sent}
        return (variant.section or self.section).with_nested(variant.values(sent))

    def belong_to(self, request: InputField, glossary: Glossary, name: str) -> None:
        for variant in self.variants.values():
            calculation = (variant.section or self.section).calculation
            variant.belong_to(request, glossary_of(calculation), name)

    @property
    def takes_designation(self) -> bool:
        """Whether the section has a part of its own name, whose designation stands for it."""
        members = next(iter(self.variants.values())).members
        return isinstance(members.get(self.section.name), PartField)


class ListField(InputField):
    """A list; or, where the method allows it, the name of a ready one."""

    def __init__(self, path: str, item: InputField, size: Items, named: InputField | None) -> None:
        super().__init__(path)
        self.item = item
        self.size = size
        self.named = named

    def belong_to(self, request: InputField, glossary: Glossary, name: str) -> None:
        for field in filter(None, (self.item, self.named)):
            field.belong_to(request, glossary, name)

    def read(self, value: Any) -> Any:
        if self.named and isinstance(value, str):
            return self.named.read(value)
        if not isinstance(value, list) or not self.size.at_least <= len(value) <= self.size.at_most:
            raise Fault(
                self.path,
                "wrong_length" if isinstance(value, list) else "wrong_type",
                "Send a list of {least} to {most} items.",
                least=self.size.at_least,
                most=self.size.at_most,
            )
        items, faults = [], []
        for number, sent in enumerate(value, 1):
            try:
                items.append(self.item.read(sent))
            except Fault as fault:
                faults.append(self._within(number, fault))
            except Faults as error:
                faults += [self._within(number, fault) for fault in error.faults]
        if faults:
            raise Faults(faults)
        return tuple(items)

    def _within(self, number: int, fault: Fault) -> Fault:
        place = Message("Item {number}", number=number)
        if fault.field:
            place = Message("Item {number}, {name}", number=number, name=fault.field)
        return fault_within(self.path, place, fault)


def _field(path: str, declared: Declared, closed: frozenset[str] = frozenset()) -> InputField:
    if isinstance(declared.default, Section):
        return SectionField(path, declared.default, closed)
    if lists := [type_ for type_ in declared.types if get_origin(type_) is tuple]:
        others = tuple(type_ for type_ in declared.types if type_ not in lists)
        return ListField(
            path,
            _field("", declare(get_args(lists[0])[0])),
            declared.mark(Items) or Items(),
            _field(path, Declared(others, declared.marks)) if others else None,
        )
    (type_,) = declared.types
    if among := declared.mark(Among):
        return ColumnField(path, among)
    if get_origin(type_) is Literal:
        return OptionField(path, get_args(type_))
    if type_ in (float, int):
        return NumberField(path, declared.mark(Limits) or POSITIVE, whole=type_ is int)
    if issubclass(type_, Part):
        return PartField(path, type_, (declared.mark(Reads) or Reads()).columns)
    if issubclass(type_, Row):
        return RowField(path, type_)
    if issubclass(type_, Input):
        return ObjectField(path, type_)
    return {bool: BooleanField, str: TextField}[type_](path)
