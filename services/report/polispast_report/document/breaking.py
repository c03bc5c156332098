"""Breaks a long equation into lines: at its relations if that will do, else at its operators."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from operator import itemgetter

from polispast_report.document.maths import (
    TIMES,
    Expression,
    Fenced,
    Fraction,
    Node,
    Root,
    Run,
    Script,
    Slot,
    Token,
    as_bracketed,
    token,
)

Line = list[Expression]
_Shape = tuple[Node, tuple[int, ...]]
"""A part's tree, and the length of the number in each of its slots."""
_Placed = tuple[Node, int]
"""A piece of a part's tree, and which part it is of."""

LINE_EM = 38.0
"""The room for a formula beside its number, on A4 at 12 pt. Widths here are estimates in em."""

_ROOM_FOR_SIGNS_EM = 4.0
_SHORTEST_LINE_EM = 5.0
_DIGIT_EM = 0.53
_SCRIPT_SCALE = 0.75
_OPERATOR_EM = {TIMES: 0.75, ";": 0.6, "/": 0.9}


def broken(parts: Sequence[Expression], repeat_signs: bool) -> list[Line]:
    """Lines of the `parts`, which are sides and the operators between them.

    GOST 2.105 wants the sign repeated at a break, and a cross there for multiplication.
    """
    shapes = tuple(map(_shape, parts))
    if not (layout := _layout(shapes, repeat_signs)):
        return [list(parts)]
    return [[Expression(tree, parts[of].numbers) for tree, of in line] for line in layout]


@lru_cache(maxsize=16384)
def _layout(shapes: tuple[_Shape, ...], repeat_signs: bool) -> list[list[_Placed]]:
    """Empty if it fits. It depends on the numbers' lengths alone, so it is seldom found anew."""
    used, rest = 0.0, sum(_width(*shape) for shape in shapes)
    if rest <= LINE_EM:
        return []
    lines: list[list[_Placed]] = [[]]
    for piece, needs in _pieces(shapes):
        sign = piece[0][0]
        if used and isinstance(sign, Token) and _breaks(sign.text, used, needs, rest):
            if sign.text == TIMES:
                piece[0] = token("operator", "×"), piece[0][1]
            if sign.text == ";":
                lines[-1].append(piece.pop(0))
            elif repeat_signs:
                lines[-1].append(piece[0])
            lines.append([])
            used = 0.0
        lines[-1] += piece
        used, rest = used + needs, rest - needs
    return [
        [
            (Run(tuple(node for node, _ in placed)), of)
            for of, placed in groupby(line, itemgetter(1))
        ]
        for line in lines
    ]


def _breaks(sign: str, used: float, needs: float, rest: float) -> bool:
    """Early, if all the rest then makes one line: a result should not stand on a line alone."""
    rest_makes_a_line = (
        sign in "=;≤≥<>" and used > _SHORTEST_LINE_EM and rest <= LINE_EM < used + rest
    )
    return rest_makes_a_line or used + needs > LINE_EM


def is_long(line: Line) -> bool:
    """Whether an error in the estimate of its width could matter."""
    return width(line) > 0.8 * LINE_EM


def width(line: Sequence[Expression]) -> float:
    return sum([_width(*_shape(part)) for part in line])


def _shape(part: Expression) -> _Shape:
    return part.tree, tuple(map(len, part.numbers))


@lru_cache(maxsize=32768)
def _width(node: Node, digits: tuple[int, ...]) -> float:
    """`digits` is the length of the number in each slot."""
    match node:
        case Slot(index):
            return _DIGIT_EM * digits[index]
        case Token("operator", text):
            return _OPERATOR_EM.get(text, 1.3)
        case Token("number", text):
            return _DIGIT_EM * len(text)
        case Token(_, text):
            return 0.1 + sum(0.78 if letter.isupper() else 0.55 for letter in text)
        case Run(items):
            return sum([_width(item, digits) for item in items])
        case Fraction(top, bottom):
            return 0.3 + max(_width(top, digits), _width(bottom, digits))
        case Script(base, sub, sup):
            scripts = max(_width(script, digits) for script in (sub, sup) if script)
            return _width(base, digits) + _SCRIPT_SCALE * scripts
    return 1.1 + _width(node.body, digits)


def _pieces(shapes: Sequence[_Shape]) -> list[tuple[list[_Placed], float]]:
    """What may not be broken, each with its width. All but the first start with an operator."""
    pieces: list[tuple[list[_Placed], float]] = []
    for index, shape in enumerate(shapes):
        for node, needs in _fitting(*shape):
            starts = not pieces or (isinstance(node, Token) and node.kind == "operator")
            piece, before = ([], 0.0) if starts else pieces.pop()
            piece.append((node, index))
            pieces.append((piece, before + needs))
    return pieces


def _fitting(node: Node, digits: tuple[int, ...]) -> Iterator[tuple[Node, float]]:
    needs = _width(node, digits)
    if needs > LINE_EM - _ROOM_FOR_SIGNS_EM and (items := _opened(node)):
        for item in items:
            yield from _fitting(item, digits)
    else:
        yield node, needs


def _opened(node: Node) -> Sequence[Node]:
    """The same expression as a row of things, between which a line may end."""
    match node:
        case Run(items):
            return items
        case Fenced(body, left, right):
            return token("bracket", left), body, token("bracket", right)
        case Fraction(top, bottom):
            return as_bracketed(top), token("operator", "/"), as_bracketed(bottom)
        case Root(body, degree):
            return _opened(Script(Fenced(body), sup=token("word", f"1/{degree}")))
        case Script(Fenced() as base, sub, sup):
            *start, end = _opened(base)
            return *start, Script(end, sub, sup)
    return ()
