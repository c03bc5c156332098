"""Russian and Ukrainian subscripts: `σ_b`, the bending stress, is `σ_и` and `σ_зг`.

A Latin subscript abbreviates a word of its quantity's English label, so the label tells which word
is meant. One that abbreviates no word of `subscripts.toml` stays, as `F_t` and `d_a1` must.
"""

import re
import tomllib
from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

_PARTS = re.compile(r"([^_]+_[^a-z\]]*)([a-z]*?)(req|min|max|)(?![a-z])(.*)")
_WORD = re.compile("[a-z]+")
_COLUMNS = {"ru": 0, "uk": 1}


@lru_cache(maxsize=8192)
def local_symbol(symbol: str, label: str, lang: str) -> str:
    match = _PARTS.fullmatch(symbol) if lang in _COLUMNS else None
    if not match or symbol in _table()["standard"]:
        return symbol
    start, letters, ending, rest = match.groups()
    column = _COLUMNS[lang]
    local = _local(start + letters, letters, _WORD.findall(label.lower()), column)
    ending = _table()["abbreviations"].get(ending, [ending] * 2)[column]
    return start + ".".join(filter(None, [local or letters, ending])) + rest


def _local(stem: str, letters: str, words: Sequence[str], column: int) -> str:
    table = _table()
    for word in words:
        if found := table["irregular"].get(f"{stem.lstrip('[')} {word}"):
            return str(found[column])
    if not letters or letters in table["abbreviations"]:
        return letters and str(table["abbreviations"][letters][column])
    pieces = [_abbreviation(letters, words, column)]
    if not pieces[0] and len(letters) > 1:
        pieces = [_abbreviation(piece, words, column) for piece in (letters[0], letters[1:])]
    return ".".join(pieces) if all(pieces) else ""


def _abbreviation(letters: str, words: Sequence[str], column: int) -> str:
    for stem, local in _table()["words"].items():
        if stem.startswith(letters) and any(word.startswith(stem) for word in words):
            return str(local[column])
    return ""


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
