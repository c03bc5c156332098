"""Finds the phrases of a release's sources that a note would leave in English."""

import re

from polispast_db.wording import source_phrases
from polispast_report.document.citations import Citations


def untranslated(release, lang):
    citations = Citations(lang)
    sources = {row["source"] for table in release["tables"].values() for row in table["rows"]}
    phrases = {phrase for source in sources for phrase in re.split(r"; (?![^(]*\))", source)}
    undeclared = phrases - source_phrases(lang).keys()
    return [one for one in undeclared if re.search("[a-z]{2}", citations.in_full(one))]
