"""docs/examples/tryton.py, run against a real Tryton on SQLite. `make test-erp` installs that."""

import sqlite3
import subprocess
import sys
from collections import Counter
from contextlib import closing
from pathlib import Path

import pytest

from polispast_calc.methods import CALCULATIONS
from tests.api.names import ROOT
from tests.report.orders import HOIST, OVERLOADED_HOOK, make
from tests.servers import environment

pytestmark = pytest.mark.erp

# A calculation, its first revision's input, and what the second revision changes in that.
CRANE = ("overhead-crane", CALCULATIONS["overhead-crane"].example, {"lift_height_m": 16})
MACHINES = [CRANE, ("hoist", HOIST["input"], {"drum": {"wall": {"wall_mm": 14}}})]


class Tryton:
    def __init__(self, server, folder):
        self._file = folder / "erp.sqlite"
        self._file.touch()
        self._env = environment(
            POLISPAST_URL=server.url,
            POLISPAST_KEY=server.api_key,
            TRYTOND_DATABASE__PATH=folder,
            TRYTONPASSFILE=folder / "password",
            no_proxy="127.0.0.1",
        )
        (folder / "password").write_text("only-for-this-test")
        admin = Path(sys.executable).with_name("trytond-admin")
        options = ["-d", "erp", "-u", "production", "--activate-dependencies"]
        subprocess.run([admin, *options], env=self._env, check=True, input=b"\n")  # no email

    def run(self, report):
        command = [sys.executable, ROOT / "docs/examples/tryton.py", report["id"], "sqlite:///erp"]
        return subprocess.run(command, env=self._env, capture_output=True, encoding="utf-8")

    def load(self, report):
        """The codes of the products that are new."""
        before = self.codes()
        done = self.run(report)
        assert done.returncode == 0, done.stderr
        assert sorted(done.stdout.splitlines()) == sorted(self.codes() - before)
        return self.codes() - before

    def codes(self):
        return {code for (code,) in self._rows("SELECT code FROM product_product")}

    def bills(self):
        return self._rows("""
            SELECT made.code, part.code, input.quantity
            FROM production_bom_input input
            JOIN production_bom_output output USING (bom)
            JOIN product_product made ON made.id = output.product
            JOIN product_product part ON part.id = input.product
            ORDER BY input.id
        """)

    def _rows(self, query):
        with closing(sqlite3.connect(self._file)) as database:
            return database.execute(query).fetchall()


@pytest.fixture(scope="module")
def tryton(server, tmp_path_factory):
    return Tryton(server, tmp_path_factory.mktemp("tryton"))


def exploded(bills, code, quantity=1):
    """How much of each product goes into one, through every level."""
    needs = Counter()
    for made, part, each in bills:
        if made == code:
            needs += Counter({part: quantity * each}) + exploded(bills, part, quantity * each)
    return needs


def assert_is_loaded(tryton, bill):
    (machine,) = (one for one in bill["assemblies"] if one["parent"] is None)
    needs, listed = exploded(tryton.bills(), machine["item_key"]), Counter()
    for item in bill["items"]:
        listed[item["item_key"]] += item["quantity"]
    assert {key: needs[key] for key in listed} == pytest.approx(listed, abs=0.05)
    assert len(bill["assemblies"]) > 2
    assert all(one["item_key"] in needs for one in bill["assemblies"] if one is not machine)


@pytest.mark.parametrize(("calculation", "first", "change"), MACHINES, ids=[m[0] for m in MACHINES])
def test_a_bill_is_loaded_once_and_a_revision_adds_only_what_differs(
    server, tryton, calculation, first, change
):
    one = make(server, {"calculation": calculation, "input": first}, revision="A")
    assert tryton.load(one)
    assert_is_loaded(tryton, server.get(one["links"]["bom_json"]).json())
    bills = tryton.bills()
    assert tryton.load(one) == set()
    assert tryton.bills() == bills

    revised = {"calculation": calculation, "input": first | change}
    two = make(server, revised, revision="B", supersedes=one["id"])
    bill = server.get(two["links"]["bom_json"]).json()
    lines = server.get(f"/v1/reports/{one['id']}/diff/{two['id']}").json()["lines"]
    named = {
        line["after"][key]
        for line in lines
        if line["after"]
        for key in ("item_key", "material_key")
    }
    around_them = {
        assembly["item_key"]
        for assembly in bill["assemblies"]
        for line in lines
        if f".{line['parent']}.".startswith(f".{assembly['path']}.") or assembly["parent"] is None
    }
    added = tryton.load(two)
    assert added & named
    assert around_them <= added <= named | around_them
    assert tryton.bills()[: len(bills)] == bills
    assert_is_loaded(tryton, bill)


def test_a_failed_design_is_not_loaded(server, tryton):
    before = tryton.codes()
    done = tryton.run(make(server, OVERLOADED_HOOK))
    assert (done.returncode, "fails" in done.stderr, tryton.codes()) == (1, True, before)
