"""A JSON Schema from a Python type, so that what is written and what is described are one."""

from types import NoneType, UnionType
from typing import Any, Literal, get_args, get_origin, get_type_hints, is_typeddict

Json = dict[str, Any]

_SCALARS = {str: "string", float: "number", int: "integer", bool: "boolean"}


def reference(name: str) -> Json:
    return {"$ref": f"#/components/schemas/{name}"}


def components(*kinds: Any) -> dict[str, Json]:
    """Each `TypedDict` under its name. Those that it holds are referred to by theirs."""
    schemas = {}
    for kind in kinds:
        hints = get_type_hints(kind)
        schemas[kind.__name__] = {
            "type": "object",
            "properties": {name: _schema(hint) for name, hint in hints.items()},
            "required": [name for name in hints if name in kind.__required_keys__],
        } | ({"description": kind.__doc__} if kind.__doc__ else {})
    return schemas


def _schema(hint: Any) -> Json:
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is UnionType:
        (inner,) = (_schema(one) for one in arguments if one is not NoneType)
        if "type" in inner:
            return inner | {"type": [inner["type"], "null"]}
        return {"anyOf": [inner, {"type": "null"}]}
    if origin is Literal:
        return {"type": "string", "enum": list(arguments)}
    if origin is list:
        return {"type": "array", "items": _schema(arguments[0])}
    if origin is dict:
        return {"type": "object", "additionalProperties": _schema(arguments[1])}
    if is_typeddict(hint):
        return reference(hint.__name__)
    return {} if hint is Any else {"type": _SCALARS[hint]}
