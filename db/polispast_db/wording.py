"""What tables, columns and sources are called for people, in each language.

None of it is part of a release, so it changes no release's id and serves the old ones too.
"""

from functools import cache

from polispast_db import files

_PLACE = {"en": 0, "ru": 1, "uk": 2}


def table_title(table: str, lang: str) -> str:
    title = files.declarations().get(table, {}).get("title")
    return title[_PLACE[lang]] if title else table


def column_label(table: str, column: str, lang: str) -> str:
    """Users' files have the labels as headings, so a label is never changed."""
    own = files.declarations().get(table, {}).get("labels", {})
    label = own.get(column) or files.common()["labels"].get(column)
    return label[_PLACE[lang]] if label else column


def choice_words(column: str, value: str) -> list[str]:
    """A value's label in English, Russian and Ukrainian, and then its other names."""
    return files.choices().get(f"{column}.{value}") or files.choices().get(value, [])


@cache
def source_phrases(lang: str) -> dict[str, str]:
    """The phrases of which the shipped sources are made, by their English text.

    In a translation, `[guide, ...]` stands for that work's number in a note's list of sources.
    """
    declared = (*files.declarations().values(), *files.rule_groups(), files.common())
    return {
        english: (english, *translations)[_PLACE[lang]]
        for file in declared
        for english, translations in file.get("sources", {}).items()
    }
