"""The JSON Schema of a calculation's input in its clean form, from the fields that validate it."""

from collections.abc import Iterable
from typing import Any, get_type_hints

from polispast_calc.answer.design import plain
from polispast_calc.answer.voice import Voice
from polispast_calc.description.answers import reference
from polispast_calc.engine import Calculation, Limits, Only, Part, Release
from polispast_calc.engine.glossary import GIVEN, glossary_of
from polispast_calc.engine.inputs import REQUIRED, declarations, declare
from polispast_calc.request.parts import PartField, columns_of
from polispast_calc.request.scalars import (
    BooleanField,
    ColumnField,
    InputField,
    NumberField,
    OptionField,
    RowField,
)
from polispast_calc.request.schema import ListField, ObjectField, SectionField, schema_of
from polispast_common.units import unit_of

Json = dict[str, Any]

_JSON_TYPES = {float: "number", int: "integer", bool: "boolean", "text": "string"}


class InputDescriber:
    """With a release, it adds the defaults, ranges and options that come from the catalog.

    Without one it writes for the OpenAPI document, which holds for any release: parts go into
    `components`, and labels into `description`, since client generators name classes by `title`.
    """

    def __init__(self, say: Voice, release: Release | None, components: Json | None = None) -> None:
        self._say = say
        self._release = release
        self._components = components
        self._label = "title" if release else "description"

    def schema(self, calculation: Calculation[Any]) -> Json:
        return self._object(calculation, schema_of(calculation))

    def _object(self, calculation: Calculation[Any], field: ObjectField, within: str = "") -> Json:
        declared = declarations(field.inputs)
        properties = {}
        for name, member in field.members.items():
            only = declared[name].mark(Only)
            condition = {"x-only": only.options} if only else {}
            if isinstance(member, SectionField):
                properties[name] = self._section(calculation, member) | condition
                continue
            term = glossary_of(calculation).term(within + name, "" if within else GIVEN)
            described = self._field(calculation, name, member)
            described[self._label] = self._say(term.label)
            described |= _stated({"x-symbol": term.symbol, "x-unit": unit_of(name)})
            default = declared[name].default
            if default is not REQUIRED and default is not None:
                # A generated client sends each `default`, though some options rule it out.
                described["default" if self._release else "x-default"] = plain(default)
            if self._release and isinstance(member, NumberField) and not within:
                described |= _rule(self._release, calculation, name)
            properties[name] = described | condition
        required = [name for name, member in field.members.items() if member.required]
        schema = {"type": "object", "properties": properties, "additionalProperties": False}
        return schema | _stated({"required": required})

    def _section(self, assembly: Calculation[Any], field: SectionField) -> Json:
        around, place = glossary_of(assembly), field.section.name
        term = around.sections.get(place) or around.assemblies.get(place)
        optional = _stated({"x-optional": field.section.optional})
        variants = []
        for option, variant in field.variants.items():
            calculation = (variant.section or field.section).calculation
            schema = self._object(calculation, variant) | {"x-calculation": calculation.id}
            schema[self._label] = self._say(term.label if term else glossary_of(calculation).title)
            variants.append(
                schema | ({"x-when": {field.section.selector: option}} if option else {})
            )
        if field.takes_designation:
            variants.append({"type": "string"})
        if len(variants) == 1:
            return variants[0] | optional
        return {"anyOf": variants, self._label: variants[0][self._label]} | optional

    def _field(self, calculation: Calculation[Any], name: str, field: InputField) -> Json:
        match field:
            case NumberField():
                return {"type": "integer" if field.whole else "number", **_bounds(field.limits)}
            case BooleanField():
                return {"type": "boolean"}
            case OptionField():
                return self._options(calculation, name, field)
            case RowField():
                names = list(self._release.names(field.kind)) if self._release else []
                rows = {"enum": names, "x-labels": self._labels(calculation, name, names)}
                return {"type": "string", "x-table": field.kind.table} | _stated(rows)
            case PartField():
                part = self._part(field.kind, field.reads)
                return {"anyOf": [{"type": "string"}, part], "x-table": field.kind.table}
            case ObjectField():
                return self._object(calculation, field, f"{name}.")
            case ListField():
                listed = {
                    "type": "array",
                    "items": self._field(calculation, name, field.item),
                    "minItems": field.size.at_least,
                    "maxItems": field.size.at_most,
                }
                named = field.named and self._field(calculation, name, field.named)
                return {"anyOf": [listed, named]} if named else listed
        return {"type": "string"}

    def _options(self, calculation: Calculation[Any], name: str, field: OptionField) -> Json:
        if self._release:
            options = field.options(self._release)
        elif isinstance(field, ColumnField):
            return {"type": field.json_type}
        else:
            options = field.listed
        types = {_JSON_TYPES.get(type(option), "string") for option in options}
        return {
            "type": "number" if "number" in types else next(iter(types), "string"),
            "enum": plain(options),
        } | _stated({"x-labels": self._labels(calculation, name, options)})

    def _labels(self, calculation: Calculation[Any], name: str, options: Iterable[Any]) -> Json:
        labels = {str(option): glossary_of(calculation).option(name, option) for option in options}
        return {option: self._say(label) for option, label in labels.items() if label}

    def _part(self, kind: type[Part], reads: tuple[str, ...]) -> Json:
        if self._release:
            types = columns_of(self._release, kind)
            columns = {name: _column(name, _JSON_TYPES.get(t, t)) for name, t in types.items()}
            schema = {"type": "object", "properties": columns, "additionalProperties": False}
            return schema | _stated({"required": list(reads)})
        # One schema serves a table, so it has the columns that any calculation reads.
        name = kind.table.title().replace("_", "") + "Row"
        assert self._components is not None
        schema = self._components.setdefault(name, {"type": "object", "properties": {}})
        schema["description"] = f"A part of your own, with columns of the table {kind.table}."
        inherent = get_type_hints(Part).keys() - {"designation", "mass_kg"}
        for column, hint in get_type_hints(kind).items():
            if column not in inherent:
                type_ = _JSON_TYPES.get(declare(hint).types[0], "string")
                schema["properties"][column.removesuffix("_")] = _column(column, type_)
        return reference(name)


def _column(name: str, type_: str) -> Json:
    return {"type": type_} | _stated({"x-unit": unit_of(name)})


def _bounds(limits: Limits) -> Json:
    bounds: Json = {"minimum": plain(limits.at_least)}
    if limits.at_least is None:
        bounds = {"exclusiveMinimum": limits.above or 0}
    if limits.below is None:
        return bounds | {"maximum": plain(limits.at_most)}
    return bounds | {"exclusiveMaximum": limits.below}


def _rule(release: Release, calculation: Calculation[Any], name: str) -> Json:
    """A coefficient's default and range. `x-safe-side` says on which side of it the range lies."""
    rule = release.rule(calculation.scopes, name)
    if rule is None:
        return {}
    described = {"x-rule": rule.rule} | _stated({"x-safe-side": rule.safe_side})
    if rule.value is not None:
        described["default"] = plain(rule.value)
    if (recommended := rule.recommended(rule.value)) != (None, None):
        described["x-recommended"] = plain(recommended)
    return described


def _stated(keywords: Json) -> Json:
    return {keyword: value for keyword, value in keywords.items() if value}
