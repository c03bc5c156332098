"""The parts of one heading: its label, its unit, and the words and marks that are neither."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from polispast_common.conversion import fits, is_unit
from polispast_common.spelling import fold_designation, stems
from polispast_common.units import unit_of

_QUALIFIER = re.compile(
    r"\b(не (менее|более|ниже|выше|менше|більше|нижче|вище)( ніж)?|at (least|most)"
    r"|not? (less|more)( than)?|approx(imately)?"
    r"|ориентировочно|орієнтовно|справочно|справ|нетто|net)\b\.?"
    r"|[≥≤≈~]$",
    re.IGNORECASE,
)
# What may follow a mapped heading without being its unit.
_REMARK = re.compile(
    r"(без|при|для|с|со|з|із|на|по|от|до|at|with|without|for|of|incl\.?|excl\.?|ГОСТ|ISO) .*"
    r"|в (сборе|зборі)|нетто|брутто|net|gross|rated|nominal|total|всего|\w+(ый|ая|ое|ий|на)"
    r"|(макс|мин|мін|ном|номин|номін|расч|max|min|nom)\.?|(?-i:[A-Za-z]\d?|ПВ.*|S\d.*)|.*=.*",
    re.IGNORECASE,
)
_FOOTNOTE_MARK = re.compile(r"\s*(\*+|[¹²³⁰-⁹]+⁾?|\^[^\s\])]+)\)?(?=[\s:]*$|\s*,| \()|[\s:]+$")
_PIECES = re.compile(r"(?<!\d),|,(?!\d)|;|(?<![/·*])[(\[]((?:[^()\[\]]|\([^()]*\))*)[)\]]")
_SPACED_UNIT = re.compile(r"(?=[ _]([^ _]+(?: [^ _]+){0,2})$)")
_IN = re.compile(r"^(в|у|in) ")
_LEAST = re.compile(r"(мин|min)\.?", re.IGNORECASE)
_COMPOUND = re.compile(r"\w[·⋅*/]\w")
_LONGEST = 1000


class Parsed(NamedTuple):
    label: str
    unit: str = ""
    rest: tuple[str, ...] = ()
    """What follows the label, and is no known unit."""


def readings(text: str) -> Iterator[Parsed]:
    """The ways of dividing a heading into a label and a unit, longest label first."""
    yield Parsed(text)
    cleaned = _cleaned(text)
    if cleaned != text:
        yield Parsed(cleaned)
    pieces = _pieces(cleaned)
    for cut in range(len(pieces) - 1, 0, -1):
        units = [piece for piece in pieces[cut:] if is_unit(piece)]
        rest = tuple(piece for piece in pieces[cut:] if piece not in units)
        yield Parsed(" ".join(pieces[:cut]), units[0] if units else "", rest)
    if len(pieces) == 1:
        yield Parsed(pieces[0])
        for match in reversed(list(_SPACED_UNIT.finditer(pieces[0]))):
            if is_unit(match[1]):
                yield Parsed(re.sub(" (в|у|in)$", "", pieces[0][: match.start()]), match[1])


def bare(text: str) -> str:
    return next((p.label for p in readings(text) if p.unit and not p.rest), _cleaned(text))


def fold_heading(text: str) -> str:
    text = _FOOTNOTE_MARK.sub("", text[:_LONGEST]) if "*" in text or ":" in text else text
    return fold_designation(re.sub("[’ʼ]", "'", text).replace(" / ", " "))


def wording(label: str, unsaid: str = "") -> frozenset[str]:
    """Equal for two labels that differ only in their words' order and endings, or in `unsaid`."""
    return frozenset(stems(_QUALIFIER.sub("", label).replace("_", " "))).difference(stems(unsaid))


def is_words(label: str) -> bool:
    """Whether its `wording` is all of it. That of `Mass %` or `Width in` would lack the unit."""
    return bool(re.fullmatch(r"[\w\s'’ʼ:-]+", label)) and not label.lower().endswith((" in", "_in"))


def stated_unit(text: str) -> str:
    """The known unit that a title or a heading ends in, set off by a comma, brackets or "in"."""
    if spelt := re.search(r" (?:в|у|in) (\S+)$", text):
        return spelt[1] if is_unit(spelt[1]) else ""
    return next((piece for piece in _pieces(_cleaned(text))[1:] if is_unit(piece)), "")


def only_unit(text: str) -> str:
    """The text of a cell in a row of units, without its brackets and qualifiers."""
    return next(filter(None, _pieces(_cleaned(text))), "")


def says_only_unit(text: str) -> bool:
    return all(not piece or is_unit(piece) for piece in _pieces(_cleaned(text)))


def unit_in(text: str, name: str, is_strict: bool) -> str:
    """The unit of a heading that is known to be for `name`, though its words are not.

    If `is_strict`, also one that is unknown or another quantity's, for the caller to refuse.
    """
    first, *pieces = _pieces(_cleaned(text))
    words = re.split("[ _]", first)
    runs = [" ".join(words[i : i + n]) for n in (2, 1) for i in range(1, len(words) - n + 1)]
    # A capital on its own is more often the quantity's symbol.
    last = [word for word in words[1:][-1:] if not re.fullmatch("[A-MO-Z]", word)]
    candidates = [*pieces, *(run for run in (*runs, first) if len(run) > 1), *words[1:][-1:]]
    unit = next((one for one in candidates if fits(one, name)), "")
    foreign = [p for p in (*pieces, *last) if is_unit(p) and not _LEAST.fullmatch(p)]
    if not is_strict or (unit and (unit in pieces or not set(foreign) & set(pieces))):
        return unit
    unknown = [piece for piece in pieces if not _REMARK.fullmatch(piece)]
    unknown = unknown or [word for word in words if _is_compound(word)]
    return next(iter(foreign or (unknown[::-1] if unit_of(name) else ())), "")


def _is_compound(word: str) -> bool:
    """Whether it is put together as a unit is, of one that is known among others: `oz-in`."""
    parts = re.split("[·⋅*/-]", word)
    return len(parts) > 1 and all(parts) and any(map(is_unit, parts))


def looks_like_unit(text: str) -> bool:
    return not _REMARK.fullmatch(text) and (len(text) <= 5 or bool(_COMPOUND.search(text)))


def unmarked(text: str) -> str:
    """Without the marks of footnotes, but with the powers of units: `Масса¹, кг/м²`."""

    def kept(mark: re.Match[str]) -> str:
        word = re.split(r"[ ,(\[]", text[: mark.start()])[-1]
        if word.endswith(tuple("мmсsнn⁻-0")) and is_unit(word + mark[0].rstrip(")")):
            return mark[0]
        return ")" if mark[0].endswith(")") and "(" in text[: mark.start()] else ""

    return _FOOTNOTE_MARK.sub(kept, text)


def _cleaned(text: str) -> str:
    return _QUALIFIER.sub("", unmarked(text)).strip(" ,")


def _pieces(text: str) -> list[str]:
    first, *others = ((piece or "").strip() for piece in _PIECES.split(text))
    parts = (part.strip() for piece in others for part in re.split(r", ", piece))
    return [first, *(_IN.sub("", part) for part in parts if part)]
