"""One OpenAPI document for the whole API, made of the three services' own."""

from collections.abc import Mapping
from typing import Any

Json = dict[str, Any]

_DESCRIPTION = (
    "Designs and checks hoisting machinery and machine elements to GOST. "
    "Errors are RFC 9457 problem details. Results need an engineer's sign-off."
)


def merge(documents: Mapping[str, Json]) -> Json:
    """`documents` are by service. A component's name that is taken gains the service's."""
    first = next(iter(documents.values()))
    merged: Json = {
        "openapi": first["openapi"],
        "info": first["info"] | {"title": "Polispast", "description": _DESCRIPTION},
        "security": first["security"],
        "tags": [],
        "paths": {},
        "components": {},
    }
    for service, own in documents.items():
        document = _without_clashes(own, merged["components"], service.capitalize())
        merged["tags"] += [tag for tag in document.get("tags", []) if tag not in merged["tags"]]
        merged["paths"] |= document["paths"]
        for kind, components in document.get("components", {}).items():
            merged["components"].setdefault(kind, {}).update(components)
    return merged


def _without_clashes(document: Json, taken: Json, prefix: str) -> Json:
    # Renaming one component changes those that refer to it, which may then clash in their turn.
    while clash := _first_clash(document, taken):
        kind, name = clash
        document = _repointed(
            document, f"#/components/{kind}/{name}", f"#/components/{kind}/{prefix}{name}"
        )
        components = document["components"][kind]
        components[prefix + name] = components.pop(name)
    return document


def _first_clash(document: Json, taken: Json) -> tuple[str, str] | None:
    for kind, components in document.get("components", {}).items():
        for name, component in components.items():
            if taken.get(kind, {}).get(name, component) != component:
                return kind, name
    return None


def _repointed(node: Any, old: str, new: str) -> Any:
    if isinstance(node, dict):
        return {name: _repointed(value, old, new) for name, value in node.items()}
    if isinstance(node, list):
        return [_repointed(value, old, new) for value in node]
    return new if node == old else node
