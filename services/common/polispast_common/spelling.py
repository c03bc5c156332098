"""Numbers and designations as people type them."""

import re
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache
from math import isfinite

from polispast_common.faults import Fault

_DASHES = dict.fromkeys(map(ord, "‐‑‒–—―−﹣－"), "-")
INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200c\u200d\u2060\u00ad\u200e\u200f"))
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．，＋", "0123456789.,+")
_IN_NAMES = _DASHES | INVISIBLE
_IN_NUMBERS = _IN_NAMES | _FULL_WIDTH
_LOOK_ALIKES = str.maketrans("АВЕЁКМНОРСТУХІЗ×*,_", "ABEEKMHOPCTYXI3XX.-")
_SEPARATOR = re.compile(r"(?<=\d)([\s-]+)(?=\d)|[\s-]+")

_NUMBER = re.compile(
    r"(?P<sign>[+-]?) ?"
    r"(?P<whole>[1-9]\d{0,2}(?P<group>[ '’.,])\d{3}(?:(?P=group)\d{3})*|\d*)"
    r"(?:(?P<mark>[.,])(?P<fraction>\d*))?"
    r"(?P<exponent>[eE][+-]?\d{1,4})?",
    re.ASCII,
)
_ONE_MARK = re.compile(r"[+-]? ?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_SCIENTIFIC = re.compile(
    r"([+-]?\d{1,3})(?:[.,](\d{0,20}))?(?:[eE]| ?[·×*xх] ?10(?:\^|(?=[⁻⁰¹²³⁴-⁹])))"
    r"([+-]?\d{1,2}|⁻?[⁰¹²³⁴-⁹]{1,2})",
    re.ASCII,
)
# Only one space groups thousands. More, or a line break, stands between two figures.
_TWO_FIGURES = re.compile(r"\d(\s\s++|[\t-\r\x1c-\x1f\x85\u2028\u2029])\d")
RAISED = re.compile("[¹²³⁰-ⁿ^]")
_LONGEST = 200

_WORD = re.compile(r"\w+")
_ENDING = re.compile(r"(?<=[^\W\d]{3})(ого|ому|его|[ыиіое][йхмв]|[ая]я|[оыие]е|ої|[аеиоуыяьюіїs])$")
_LITTLE_WORDS = frozenset(["в", "у", "на", "при", "для", "по", "in", "of", "the", "at", "for"])


def parse_number(text: str, field: str = "", decimal_mark: str | None = None) -> float:
    """Read `3,5`, `1 250,5` or `1,250.5`, or raise a `Fault` on `field`.

    `1,250` is 1.25 or 1250, and is refused unless the caller knows the `decimal_mark`.
    """
    if len(text) < _LONGEST and text.isascii() and text.isdecimal():
        return float(text)
    text = text.translate(_IN_NUMBERS)
    typed = " ".join(text.split())
    if _TWO_FIGURES.search(text):
        raise Fault(
            field,
            "not_a_number",
            "“{text}” is not a number, but two that stand apart. Keep one.",
            text=shorten(" | ".join(text.split())),
        )
    if power := _SCIENTIFIC.fullmatch(typed):
        exponent = unicodedata.normalize("NFKC", power[3]).translate(_DASHES)
        return float(f"{power[1]}.{power[2] or 0}e{exponent}")
    if one_mark := _ONE_MARK.fullmatch(typed):
        typed = typed.replace(" ", "")
        fraction, whole = typed.replace(",", "."), typed.replace(one_mark[1], "")
        if one_mark[1] == (decimal_mark or "."):
            return float(fraction)
        if decimal_mark == "." and one_mark[1] == ",":
            return float(whole)
        raise Fault(
            field,
            "ambiguous_number",
            "“{text}” could be {fraction} or {whole}. Write it as one of those.",
            text=typed,
            fraction=fraction.rstrip("0").rstrip("."),
            whole=whole,
        )
    match = _NUMBER.fullmatch(typed) if len(typed) <= _LONGEST else None
    if match and (match["whole"] or match["fraction"]) and not _marks_clash(match):
        whole = match["whole"].replace(match["group"] or " ", "")
        value = float(f"{match['sign']}0{whole}.{match['fraction'] or ''}{match['exponent'] or ''}")
        if isfinite(value):
            return value
    if RAISED.search(typed):
        raise Fault(
            field,
            "not_a_number",
            "“{text}” is not a number: it has a raised mark, which may be a footnote or a power. "
            "Write the figure alone in full.",
            text=shorten(text),
        )
    raise Fault(
        field,
        "not_a_number",
        "“{text}” is not a number. Write one such as 3.5.",
        text=shorten(text),
    )


def _marks_clash(match: re.Match[str]) -> bool:
    """Whether a point or comma taken for a thousands separator may be the decimal mark."""
    group = match["group"]
    if group not in (".", ","):
        return False
    return group == match["mark"] or (not match["mark"] and match["whole"].count(group) == 1)


def fold_designation(text: str) -> str:
    """The form in which all spellings of one designation are equal. It is not for display.

    Case, look-alike letters, the decimal mark, spaces and dashes make no difference, except
    that something must separate two numbers: `Ц2-400` is not `Ц2400`.
    """
    return _folded(text) if len(text) <= _LONGEST else _folded.__wrapped__(text)


@lru_cache(maxsize=256)  # an import asks several times of each name
def _folded(text: str) -> str:
    plain = unicodedata.normalize("NFKC", text).translate(_IN_NAMES)
    return _SEPARATOR.sub(lambda gap: "-" if gap[1] else "", plain.upper().translate(_LOOK_ALIKES))


def stems(text: str) -> tuple[str, ...]:
    """The words of a label without their endings: `в лёгком режиме` and `лёгкий режим` agree."""
    words = _WORD.findall(re.sub("['’ʼ]", "", text[:_LONGEST]).lower().replace("ё", "е"))
    # Twice, since what is left of one form may look like an ending that another form has lost.
    return tuple(_ENDING.sub("", _ENDING.sub("", w)) for w in words if w not in _LITTLE_WORDS)


def nearest_names(text: str, known: Iterable[str], count: int = 3) -> list[str]:
    """The known names or designations that `text` most resembles, best first."""
    by_fold = {fold_designation(name): name for name in known}
    matches = get_close_matches(fold_designation(text[:_LONGEST]), by_fold, count, cutoff=0.5)
    return [by_fold[match] for match in matches]


def shorten(text: str, length: int = 60) -> str:
    """A user's text, cut to a length that a message can quote and made valid Unicode."""
    cut = text if len(text) <= length else text[: length - 1] + "…"
    return cut.encode(errors="replace").decode()
