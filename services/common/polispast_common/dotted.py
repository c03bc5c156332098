"""A nested input written flat, as a command line, a form or a spreadsheet has it."""

from collections.abc import Iterable, Iterator
from typing import Any

from polispast_common.faults import Fault
from polispast_common.spelling import shorten

_DEEPEST = 8


def nested(pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    """`drum.wall.wall_mm` nests, and `load_steps.0.load_fraction` makes a list.

    A value for `rope` beside one for `rope.rope_factor` is that section's part, `rope.rope`.
    """
    tree = _Branch()
    for path, value in sorted(pairs, key=lambda pair: -pair[0].count(".")):
        *outer, name = path.split(".", _DEEPEST)
        branch = tree
        for key in outer:
            branch = branch.setdefault(key, _Branch())
        if isinstance(branch.get(name), _Branch):
            branch = branch[name]
        if name in branch:
            raise Fault(shorten(path), "repeated", "It is given twice. Send it once.")
        branch[name] = value
    return {name: _with_lists(value) for name, value in tree.items()}


def flat(value: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    """The reverse of `nested`."""
    if isinstance(value, dict | list) and (value or not path):
        for name, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from flat(inner, f"{path}.{name}" if path else str(name))
    else:
        yield path, value


class _Branch(dict[str, Any]):
    """An object made of paths, as against one that came whole as a value."""


def _with_lists(node: Any) -> Any:
    if not isinstance(node, _Branch):
        return node
    if all(key.isascii() and key.isdecimal() and len(key) < 5 for key in node):
        return [_with_lists(node[key]) for key in sorted(node, key=int)]
    return {name: _with_lists(value) for name, value in node.items()}
