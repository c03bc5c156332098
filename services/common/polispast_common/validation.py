"""Marshmallow's errors as `Fault`s, which have a code and can be translated."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from marshmallow import Schema, ValidationError, fields, validate

from polispast_common.faults import Fault, Faults
from polispast_common.messages import Message
from polispast_common.spelling import nearest_names, shorten

_MOST_FAULTS = 50
_EXPECTED: dict[type[fields.Field[Any]], Message] = {
    fields.Integer: Message("Send a whole number."),
    fields.Number: Message("Send a number."),
    fields.Boolean: Message("Send true or false."),
    fields.UUID: Message("Send an identifier (UUID)."),
    fields.String: Message("Send text."),
    fields.Date: Message("Send a date, such as 2030-01-31."),
    fields.DateTime: Message("Send a date and time, such as 2030-01-31T09:00:00Z."),
    fields.List: Message("Send a list."),
    fields.Mapping: Message("Send a JSON object."),
    fields.Nested: Message("Send a JSON object."),
}
_OF_A_SCHEMA = Schema().error_messages
_OF_ANY_FIELD = fields.Raw().error_messages
_WRONG_TYPE = ("invalid", "invalid_uuid", "invalid_utf8", "type", "special", "too_large")

Node = Schema | fields.Field[Any] | None


def load(schema: Schema, sent: Any) -> Any:
    """`schema.load`, raising `Faults`."""
    try:
        return schema.load(sent)
    except ValidationError as error:
        raise faults_of(error, schema) from None


def faults_of(error: ValidationError, schema: Schema | None = None) -> Faults:
    messages = error.normalized_messages()  # type: ignore[no-untyped-call]
    return Faults(islice(_faults(messages, schema, None, ()), _MOST_FAULTS))


def unknown_field(path: str, name: str, known: list[str]) -> Fault:
    if nearest := nearest_names(name, known):
        text = Message("There is no such field. The nearest are: {names}.", names=nearest)
    elif known:
        text = Message("There is no such field. The fields are: {names}.", names=known)
    else:
        text = Message("There is no such field. Leave it out.")
    return Fault(path, "unknown_field", text)


def _faults(messages: Any, node: Node, parent: Node, path: tuple[str, ...]) -> Iterator[Fault]:
    dotted = ".".join(path)
    if isinstance(messages, dict):
        for name, inner in messages.items():
            if name == "_schema":
                yield from _faults(inner, node, parent, path)
            else:
                yield from _faults(inner, _child(node, name), node, (*path, shorten(str(name))))
    elif isinstance(messages, list):
        for message in messages:
            yield from _faults(message, node, parent, path)
    elif isinstance(messages, Fault):
        yield Fault(messages.field or dotted, messages.code, messages.message)
    elif isinstance(messages, Message):
        yield Fault(dotted, "invalid", messages)
    elif messages == _OF_A_SCHEMA["unknown"]:
        yield unknown_field(dotted, path[-1], list(_members(parent)))
    else:
        yield _explain(str(messages), node, dotted)


def _members(node: Node) -> dict[str, fields.Field[Any]]:
    schema = node.schema if isinstance(node, fields.Nested) else node
    if not isinstance(schema, Schema):
        return {}
    return {field.data_key or name: field for name, field in schema.load_fields.items()}


def _child(node: Node, name: str | int) -> Node:
    if isinstance(node, fields.List):
        return node.inner
    return node if isinstance(name, int) else _members(node).get(name)


def _explain(text: str, node: Node, path: str) -> Fault:
    if text in (_OF_ANY_FIELD["required"], _OF_ANY_FIELD["null"]):
        return Fault(path, "required", "This field is required.")
    if text == _OF_A_SCHEMA["type"]:
        return Fault(path, "wrong_type", _EXPECTED[fields.Nested])
    if isinstance(node, fields.Field):
        for validator in node.validators:
            if getattr(validator, "error", None) in (None, validate.OneOf.default_message) and (
                fault := _explain_validator(text, validator, path)
            ):
                return fault
        if _is_from(text, *map(node.error_messages.get, _WRONG_TYPE)):
            for type_, expected in _EXPECTED.items():
                if isinstance(node, type_):
                    return Fault(path, "wrong_type", expected)
    return Fault(path, "invalid", Message(text))


def _explain_validator(text: str, validator: object, path: str) -> Fault | None:
    if isinstance(validator, validate.OneOf) and _is_from(text, validator.error):
        return Fault(path, "unknown_option", "Send one of: {names}.", names=[*validator.choices])
    if isinstance(validator, validate.Range) and _is_from(text, *_of_bounds(validator)):
        bounds = {
            "≥" if validator.min_inclusive else ">": validator.min,
            "≤" if validator.max_inclusive else "<": validator.max,
        }
        return Fault(path, "out_of_range", "Send a value {bounds}.", bounds=_stated(bounds))
    if isinstance(validator, validate.Length) and _is_from(
        text, validator.message_equal, *_of_bounds(validator)
    ):
        bounds = {"≥": validator.min, "≤": validator.max, "=": validator.equal}
        return Fault(path, "wrong_length", "Its length must be {bounds}.", bounds=_stated(bounds))
    return None


def _of_bounds(validator: validate.Range | validate.Length) -> tuple[str, ...]:
    return validator.message_min, validator.message_max, validator.message_all


def _is_from(text: str, *templates: Any) -> bool:
    """An error is only a text, so it is told by the template that marshmallow has for it."""
    patterns = (".*".join(map(re.escape, re.split(r"{\w+}", one))) for one in templates if one)
    return any(re.fullmatch(pattern, text) for pattern in patterns)


def _stated(bounds: dict[str, Any]) -> list[str]:
    return [f"{sign} {bound}" for sign, bound in bounds.items() if bound is not None]
