"""Finds every English text that a package shows to people."""

import ast
import tomllib
from collections import defaultdict

from babel.messages.extract import extract_from_file

# Which argument of each call is the text.
TEXT_ARGUMENT = {"_": 0, "N_": 0, "Message": 0, "warn": 1, "refuse": 1}
TEXT_ARGUMENT |= {"Fault": 2, "Problem": 2, "Refusal": 2}


def english_texts(package):
    """Each text, with the files that hold it."""
    texts = defaultdict(list)
    for path in sorted(package.rglob("*")):
        if path.suffix == ".py":
            for text in _python_texts(path.read_text(encoding="utf-8")):
                texts[text].append(path)
        elif path.suffix in (".html", ".jinja"):
            for _, text, *_ in extract_from_file("jinja2", path, {"_": None, "N_": None}):
                texts[text].append(path)
        elif path.suffix == ".toml" and "glossary" in path.parts:
            for text in _glossary_texts(tomllib.loads(path.read_text(encoding="utf-8"))):
                texts[text].append(path)
    return texts


def _python_texts(source):
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Call(ast.Name(name) | ast.Attribute(attr=name), arguments):
                place = TEXT_ARGUMENT.get(name, len(arguments))
                match arguments[place : place + 1]:
                    case [ast.Constant(str(text))]:
                        yield text


def _glossary_texts(scope):
    for key, value in scope.items():
        if isinstance(value, dict):
            yield from (entry if isinstance(entry, str) else entry[1] for entry in value.values())
        elif key != "source" and isinstance(value, str) and value:
            yield value
