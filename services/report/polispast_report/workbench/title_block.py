"""A report's title, names and revision, as the options of an address carry them."""

import re
from collections.abc import Mapping
from dataclasses import fields
from string import ascii_uppercase

from polispast_common.messages import N_
from polispast_report.record import TitleBlock
from polispast_report.workbench.api import Json

FIELDS = (
    ("_title", N_("Title"), 300),
    ("_reference", N_("Reference"), 200),
    ("_revision", N_("Revision"), 40),
    ("_designation", N_("Designation"), 120),
    ("_product", N_("Product"), 120),
    ("_organisation", N_("Organisation"), 120),
    ("_document_name", N_("Name of the document"), 120),
    ("_letter", N_("Letter of the stage"), 120),
    ("_designed_by", N_("Designed by"), 120),
    ("_checked_by", N_("Checked by"), 120),
    ("_standards_checked_by", N_("Standards checked by"), 120),
    ("_approved_by", N_("Approved by"), 120),
)
"""Each option with its label and its greatest length."""
REVISES = "_revises"
"""The id of the report that the design was opened from."""
OPTIONS = (*(name for name, _, _ in FIELDS), REVISES)

_OF_THE_REPORT = ("title", "reference", "revision")
_ALPHABETS = (ascii_uppercase, "АБВГДЕЖИКЛМНПРСТУФШЭЮЯ")
"""Drawings leave out the Cyrillic letters that look like digits."""


def options_of(report: Json) -> dict[str, str]:
    stated = {name: report[name] for name in _OF_THE_REPORT} | report["title_block"]
    return {f"_{name}": text for name, text in stated.items() if text}


def order_of(options: Mapping[str, str]) -> Json:
    """The fields of a request for a report."""
    block = {one.name: options.get(f"_{one.name}") for one in fields(TitleBlock)}
    return {name: options.get(f"_{name}") for name in _OF_THE_REPORT} | {"title_block": block}


def revision_after(revision: str | None) -> str:
    """`B` after `A`, `10` after `09`, and `1` after a first issue that has none."""
    if not revision:
        return "1"
    if numbered := re.fullmatch(r"(.*?)([0-9]+)", revision):
        return f"{numbered[1]}{int(numbered[2]) + 1:0{len(numbered[2])}}"
    stem, letter = revision[:-1], revision[-1]
    for alphabet in (*_ALPHABETS, *map(str.lower, _ALPHABETS)):
        if letter in alphabet[:-1] and not stem[-1:].isalpha():
            return stem + alphabet[alphabet.index(letter) + 1]
    return f"{revision}.1"
