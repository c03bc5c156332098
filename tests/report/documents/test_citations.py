"""Sources are cited by their numbers in the note's list."""

import pytest

from polispast_catalog.shipped import shipped_release
from polispast_report.document.citations import Citations
from tests.sources import untranslated


@pytest.mark.parametrize(
    ("source", "briefly", "in_full"),
    [
        ("guide 1.1; truck tables 1, 2", "[1, п. 1.1]; [2, табл. 1, 2]", None),
        ("truck 2.5 (yield recalled)", "[2, п. 2.5]", "[2, п. 2.5 (yield recalled)]"),
        ("GOST 1050; see steels", "ГОСТ 1050", "ГОСТ 1050; see steels"),
        (
            "truck 2.5 (yield, tensile)",
            "[2, п. 2.5]",
            "[2, п. 2.5] (пределы текучести и прочности)",
        ),
        ("GOST 33710-2015 table 2", "ГОСТ 33710-2015, табл. 2", None),
        ("GOST 33710-2015 A.4.2", "ГОСТ 33710-2015, п. A.4.2", None),
        ("Ukrainian crane rules, 4.8.1 table 5", "[3, п. 4.8.1 табл. 5]", None),
        ("usual practice", "практика проектирования", None),
        ("a supplier's guide", "", "a supplier's guide"),
        ("Каталог завода, 2024", "Каталог завода, 2024", None),
        ("", "", None),
    ],
)
def test_running_text_leaves_out_the_catalogs_remarks(source, briefly, in_full):
    citations = Citations("ru")
    citations.briefly("guide; truck")
    assert citations.briefly(source).replace("\xa0", " ") == briefly
    assert citations.in_full(source).replace("\xa0", " ") == (in_full or briefly)


@pytest.mark.parametrize("lang", ["ru", "uk"])
def test_no_shipped_source_stays_in_english(lang):
    assert untranslated(shipped_release(), lang) == []
