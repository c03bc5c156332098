"""Finds every English text that a package shows to people."""

import tomllib
from collections import defaultdict

from babel.messages.extract import extract_from_file

KEYWORDS = {
    "_": None,
    "N_": None,
    "Message": (1,),
    "warn": (2,),
    "refuse": (2,),
    "Fault": (3,),
    "Problem": (3,),
    "Refusal": (3,),
}
EXTRACTORS = {".py": "python", ".html": "jinja2", ".jinja": "jinja2"}


def english_texts(package):
    """Each text, with the files that hold it."""
    texts = defaultdict(list)
    for path in sorted(package.rglob("*")):
        if path.suffix in EXTRACTORS:
            for _, text, *_ in extract_from_file(EXTRACTORS[path.suffix], path, KEYWORDS):
                texts[text].append(path)
        elif path.suffix == ".toml" and "glossary" in path.parts:
            for text in _glossary_texts(tomllib.loads(path.read_text(encoding="utf-8"))):
                texts[text].append(path)
    return texts


def _glossary_texts(scope):
    for key, value in scope.items():
        if isinstance(value, dict):
            yield from (entry if isinstance(entry, str) else entry[1] for entry in value.values())
        elif key not in ("source", "also_returns") and value:
            yield value
