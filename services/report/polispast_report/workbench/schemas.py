"""A JSON Schema of the OpenAPI document as the rows of a table."""

import json
from collections.abc import Iterator
from typing import NamedTuple

from polispast_report.workbench.api import Json

_SIGNS = {"minimum": "≥", "exclusiveMinimum": ">", "maximum": "≤", "exclusiveMaximum": "<"}
_SIZES = ("minItems", "maxItems", "minLength", "maxLength", "format", "x-table")
_UNBOUNDED = 1e9


class Type(NamedTuple):
    text: str
    schema: str = ""
    """The name of the component that it is, or is a list or a map of."""


class Member(NamedTuple):
    name: str
    types: list[Type]
    required: bool
    about: Json
    facts: list[str]
    inside: list[Json]
    """The objects written out in it, whose members a page nests under it."""


class Schemas:
    def __init__(self, document: Json) -> None:
        self._components = document["components"]

    def resolved(self, node: Json) -> Json:
        if "$ref" not in node:
            return node
        *_, kind, name = node["$ref"].split("/")
        target: Json = self._components[kind][name]
        return target

    def members(self, schema: Json) -> Iterator[Member]:
        schema = self.resolved(schema)
        for part in schema.get("allOf", ()):
            yield from self.members(part)
        for name, member in schema.get("properties", {}).items():
            required = name in schema.get("required", ())
            inside = list(self._inside(name, member))
            yield Member(name, self.types(member), required, member, self.facts(member), inside)

    def types(self, schema: Json) -> list[Type]:
        if "$ref" in schema:
            name = schema["$ref"].rpartition("/")[2]
            return [Type(name, name)]
        if variants := _variants(schema):
            return list(dict.fromkeys(one for variant in variants for one in self.types(variant)))
        for keyword, shape in (("items", "[{}]"), ("additionalProperties", "{{…: {}}}")):
            if schema.get(keyword) not in (None, True, False, {}) and not schema.get("properties"):
                inner = self.types(schema[keyword])
                return [one._replace(text=shape.format(one.text)) for one in inner]
        named = schema.get("type", "any")
        return [Type(one) for one in ([named] if isinstance(named, str) else named)]

    @staticmethod
    def facts(schema: Json) -> list[str]:
        """Its options, bounds and default, in the document's own words."""
        facts = [" | ".join(map(_literal, schema["enum"]))] if "enum" in schema else []
        bounds = [(sign, schema[key]) for key, sign in _SIGNS.items() if key in schema]
        facts += [f"{sign} {bound:g}" for sign, bound in bounds if abs(bound) < _UNBOUNDED]
        facts += [f"{key} {schema[key]}" for key in _SIZES if key in schema]
        default = schema.get("default", schema.get("x-default"))
        return facts if default in (None, "") else [*facts, f"default {_literal(default)}"]

    def _inside(self, name: str, schema: Json) -> Iterator[Json]:
        # Of the components, only a calculation's own results are worth opening in place.
        if schema.get("properties") or (name == "results" and "$ref" in schema):
            yield schema
        for inner in (*_variants(schema), *filter(None, [schema.get("items")])):
            yield from self._inside("", inner)


def _variants(schema: Json) -> list[Json]:
    return [one for keyword in ("anyOf", "oneOf", "allOf") for one in schema.get(keyword, ())]


def _literal(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)
