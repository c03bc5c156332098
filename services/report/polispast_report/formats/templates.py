"""A formula's markup is cached as a `str.format` template, with a field for each of its slots."""

from collections.abc import Callable
from operator import itemgetter
from string import Formatter

Filler = Callable[[tuple[str, ...]], str]


def literal(text: str) -> str:
    """`text` as it must stand in a template."""
    return text.replace("{", "{{").replace("}", "}}")


def filler(template: str) -> Filler:
    """Does what `template.format` does, without reading a long template letter by letter."""
    parsed = list(Formatter().parse(template))
    texts = tuple(text for text, *_ in parsed)
    order = []
    for place, (_, field, *_) in enumerate(parsed):
        order += [place, len(texts) + int(field)] if field else [place]
    pieces = itemgetter(*order)
    if len(order) == 1:
        return lambda _: texts[0]
    return lambda numbers: "".join(pieces(texts + numbers))
