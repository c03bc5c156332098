"""A JSON Schema from a Python type, so that what is written and what is described are one."""

from collections.abc import Mapping
from types import NoneType, UnionType
from typing import (
    Annotated,
    Any,
    Literal,
    NotRequired,
    get_args,
    get_origin,
    get_type_hints,
    is_typeddict,
)

Json = dict[str, Any]

_SCALARS = {str: "string", float: "number", int: "integer", bool: "boolean"}


def reference(name: str) -> Json:
    return {"$ref": f"#/components/schemas/{name}"}


def components(*kinds: Any, **aliases: Any) -> dict[str, Json]:
    """Each `TypedDict` and alias under its name. Any other type is written out where it is used."""
    names = {kind: kind.__name__ for kind in kinds} | {hint: n for n, hint in aliases.items()}
    return {name: _written_out(hint, names) for hint, name in names.items()}


def _schema(hint: Any, names: Mapping[Any, str]) -> Json:
    return reference(names[hint]) if hint in names else _written_out(hint, names)


def _written_out(hint: Any, names: Mapping[Any, str]) -> Json:
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is NotRequired:
        return _schema(arguments[0], names)
    if origin is Annotated:
        return _schema(arguments[0], names) | {"description": arguments[1]}
    if origin is UnionType:
        (inner,) = (_schema(one, names) for one in arguments if one is not NoneType)
        if "type" in inner:
            return inner | {"type": [inner["type"], "null"]}
        return {"anyOf": [inner, {"type": "null"}]}
    if origin is Literal:
        return {"type": "string", "enum": list(arguments)}
    if origin is list:
        return {"type": "array", "items": _schema(arguments[0], names)}
    if origin is dict:
        values = _schema(arguments[1], names)
        return {"type": "object"} | ({"additionalProperties": values} if values else {})
    if is_typeddict(hint):
        return _record(hint, names)
    return {} if hint is Any else {"type": _SCALARS[hint]}


def _record(kind: Any, names: Mapping[Any, str]) -> Json:
    hints = get_type_hints(kind, include_extras=True)
    schema = {
        "type": "object",
        "properties": {name: _schema(hint, names) for name, hint in hints.items()},
        "required": [name for name in hints if name in kind.__required_keys__],
        "description": kind.__doc__,
    }
    return {keyword: value for keyword, value in schema.items() if value}
