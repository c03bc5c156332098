"""The docs say what the product does."""

import json
import re
from pathlib import Path

import pytest

from docs.write_reference import FOLDER, pages
from polispast_calc.methods import CALCULATIONS
from polispast_common.dotted import flat

ROOT = Path(__file__).parents[2]
DOCS = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_the_reference_pages_are_current():
    on_disk = {path.name: path.read_text(encoding="utf-8") for path in FOLDER.glob("*.md")}
    assert len(on_disk) == len(CALCULATIONS) + 1
    assert on_disk == pages(), "run `make reference`"


@pytest.mark.parametrize("page", DOCS, ids=lambda path: str(path.relative_to(ROOT)))
def test_each_link_leads_somewhere(page):
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", page.read_text(encoding="utf-8")):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_readme_lists_every_page():
    readme = DOCS[0].read_text(encoding="utf-8")
    assert [p.name for p in (ROOT / "docs").glob("*.md") if f"docs/{p.name}" not in readme] == []


def test_the_readme_s_requests_give_the_answers_that_it_shows(server):
    readme = DOCS[0].read_text(encoding="utf-8")
    pattern = r"curl localhost:8080(\S+).*?-d '(.*?)'.*?```json\n(.*?)```"
    examples = re.findall(pattern, readme, re.DOTALL)
    assert len(examples) == 2
    for path, sent, shown in examples:
        actual = dict(flat(server.post(path, data=sent).json()))
        for field, value in flat(json.loads(shown)):
            expected = pytest.approx(value, rel=1e-3) if type(value) in (int, float) else value
            assert actual[field] == expected, field


def test_the_code_that_contributors_are_shown_is_real():
    def lines(text):
        return "\n".join(filter(None, map(str.strip, text.splitlines())))

    methods = (ROOT / "services/calc/polispast_calc/methods").rglob("*.py")
    source = "\n".join(lines(path.read_text(encoding="utf-8")) for path in methods)
    page = (ROOT / "docs/adding-a-calculation.md").read_text(encoding="utf-8")
    blocks = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    quoted = [run for block in blocks for run in lines(block).split("\n...\n")]
    assert len(blocks) >= 3
    assert [run for run in quoted if run not in source] == []
