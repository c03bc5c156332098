"""A formula as it is printed: the tree that MathML, Typst and OMML are all written from.

Nodes compare by identity, so that a format can cache a tree's markup at no cost of hashing.
"""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

Kind = Literal["variable", "number", "word", "function", "gap", "operator", "sign", "bracket"]


@dataclass(frozen=True, eq=False)
class Token:
    """An `operator` stands between two things; a `bracket` has its pair on another line."""

    kind: Kind
    text: str


@dataclass(frozen=True, eq=False)
class Slot:
    """The place of a number, so that one tree serves a formula whatever is put into it."""

    index: int


@dataclass(frozen=True, eq=False)
class Run:
    items: tuple["Node", ...]


@dataclass(frozen=True, eq=False)
class Fraction:
    top: "Node"
    bottom: "Node"


@dataclass(frozen=True, eq=False)
class Script:
    base: "Node"
    sub: "Node | None" = None
    sup: "Node | None" = None


@dataclass(frozen=True, eq=False)
class Root:
    body: "Node"
    degree: int = 2


@dataclass(frozen=True, eq=False)
class Fenced:
    body: "Node"
    left: str = "("
    right: str = ")"


Node = Token | Slot | Run | Fraction | Script | Root | Fenced


@dataclass(slots=True)
class Expression:
    tree: Node
    numbers: tuple[str, ...] = ()
    """What its slots hold, as printed."""


RELATIONS = {"<=": "≤", ">=": "≥", "<": "<", ">": ">", "==": "="}
TIMES = "·"
GAP = Token("gap", "")
"""A thin space: before a unit, or after the name of a function."""

_SYMBOL = re.compile(r"\[(?P<inside>.+)\](?:_?(?P<after>.+))?|(?P<base>[^_]+)(?:_(?P<sub>.+))?")


@lru_cache(maxsize=256)
def token(kind: Kind, text: str) -> Token:
    return Token(kind, text)


@lru_cache(maxsize=4096)
def symbol(text: str) -> Node:
    """A symbol of the trace: `d`, `σ_s`, `[σ_-1]`, `[σ]_H`."""
    match = _SYMBOL.fullmatch(text)
    if not match:
        return Token("word", text)
    base: Node
    if match["inside"]:
        base, sub = Fenced(symbol(match["inside"]), "[", "]"), match["after"]
    else:
        is_word = re.search("[A-Z]{2}|[A-Za-z]{3}", match["base"])
        base, sub = Token("word" if is_word else "variable", match["base"]), match["sub"]
    return Script(base, Token("word", sub.replace("-", "−").replace("_", ","))) if sub else base


def is_tall(node: Node) -> bool:
    """Whether brackets round it must grow."""
    match node:
        case Run(items):
            return any(map(is_tall, items))
        case Script(inner) | Fenced(inner):
            return is_tall(inner)
    return isinstance(node, Fraction | Root)


def as_bracketed(node: Node) -> Node:
    """`node` in round brackets, unless it is one thing already."""
    return Fenced(node) if isinstance(node, Run | Fraction) else node
