"""Every text for people is there in Russian and Ukrainian, once, and with its placeholders."""

import re
from collections import Counter
from functools import cache
from pathlib import Path

import pytest
from babel.messages.pofile import read_po

from polispast_common.messages import Translator
from tests.translatable import english_texts

PACKAGES = sorted((Path(__file__).parents[2] / "services").glob("*/polispast_*"))
COMMON = next(package for package in PACKAGES if package.name == "polispast_common")
# A grade such as the electrode Э42 keeps its letter.
FOREIGN_LETTERS = {"ru": re.compile("[іїєґІЇЄҐ]"), "uk": re.compile(r"[ыэъёЫЪЁ]|Э(?!\d)")}

pytestmark = [
    pytest.mark.parametrize("lang", ["ru", "uk"]),
    pytest.mark.parametrize("package", PACKAGES, ids=lambda path: path.name),
]
texts_of = cache(english_texts)


@cache
def entries(package, lang):
    found = []
    for path in sorted(package.glob(f"locale/{lang}/LC_MESSAGES/*.po")):
        with path.open("rb") as file:
            found += [(message.id, message.string) for message in read_po(file) if message.id]
    return found


def test_no_translation_is_missing(package, lang):
    catalog = Translator(package / "locale").catalog(lang)
    assert [text for text in texts_of(package) if text not in catalog] == []


def test_no_translation_is_unused(package, lang):
    users = PACKAGES if package == COMMON else [package]
    used = {text for user in users for text in texts_of(user)}
    assert [english for english, _ in entries(package, lang) if english not in used] == []


def test_no_text_is_translated_twice(package, lang):
    shared = entries(COMMON, lang) if package != COMMON else []
    counts = Counter(english for english, _ in entries(package, lang) + shared)
    assert [english for english, count in counts.items() if count > 1] == []


def test_a_translation_keeps_the_placeholders_and_its_own_alphabet(package, lang):
    for english, translated in entries(package, lang):
        assert set(re.findall(r"{\w+}", translated)) == set(re.findall(r"{\w+}", english)), english
        assert not FOREIGN_LETTERS[lang].search(translated), translated
