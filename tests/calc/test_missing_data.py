"""What a release or a part lacks is named, and never gives another machine in silence."""

from functools import cache

import pytest

from polispast_calc.answer.build import calculate
from polispast_calc.engine import Calculation, Input, Part, Release, select
from polispast_calc.engine.refusal import ReleaseLacks
from polispast_calc.methods import CALCULATIONS
from polispast_catalog.shipped import shipped_release
from polispast_common.faults import Fault, Faults
from tests.calc.direct import release

document = cache(shipped_release)
MORE_INPUTS = {
    "hoist": [{"capacity_t": 32, "lift_height_m": 32, "hoist_speed_m_min": 8, "duty": "M5"}]
}


class Watched(dict):
    """Notes the keys that are read from it."""

    def __init__(self, *contents):
        super().__init__(*contents)
        self.read = set()

    def __getitem__(self, key):
        self.read.add(key)
        return super().__getitem__(key)


def without_rule(rule, shipped=None):
    rules = document()["tables"]["rules"]
    rules = rules | {"rows": [row for row in rules["rows"] if row["rule"] != rule]}
    lacking = Release(document() | {"tables": document()["tables"] | {"rules": rules}}, shipped)
    lacking._rows = release()._rows | lacking._rows  # the other tables are not read again
    return lacking


def machine(body):
    return body["verdict"], body["design"], body["results"]


def falls_back(body):
    return "strength_only" in {warning["code"] for warning in body["warnings"]}


def scopes_of(calculation):
    variants = [v for one in calculation.sections.values() for v in one.variants.values() or [one]]
    return {*calculation.scopes}.union(*(scopes_of(variant.calculation) for variant in variants))


@pytest.mark.parametrize("name", CALCULATIONS)
def test_without_a_rule_the_design_is_the_same_or_the_rule_is_named(name):
    calculation = CALCULATIONS[name]
    # The rules of an assembly within it are dropped in that assembly's own turn.
    whole = name == "hoist" or not any(
        s.calculation.sections for s in calculation.sections.values()
    )
    scopes = scopes_of(calculation) if whole else calculation.scopes
    rules = [row["rule"] for row in document()["tables"]["rules"]["rows"]]
    for sent in [calculation.example, *MORE_INPUTS.get(name, ())]:
        usual = machine(calculate(calculation, release(), sent))
        for rule in (rule for rule in rules if rule.partition(".")[0] in scopes):
            try:
                body = calculate(calculation, without_rule(rule), sent)
            except ReleaseLacks as lack:
                assert lack.code == "missing_rule"
                assert rule.partition(".")[2] in str(lack), rule
            else:
                assert machine(body) == usual or falls_back(body), rule


@pytest.mark.parametrize("name", CALCULATIONS)
def test_without_a_table_the_design_is_the_same_or_the_table_is_named(name):
    calculation, tables = CALCULATIONS[name], Watched(document()["tables"])
    usual = machine(
        calculate(calculation, Release(document() | {"tables": tables}), calculation.example)
    )
    for table in tables.read - {"rules"}:
        others = {key: value for key, value in tables.items() if key != table}
        try:
            body = calculate(
                calculation, Release(document() | {"tables": others}), calculation.example
            )
        except (Fault, Faults) as refusal:
            lack = refusal.faults[0] if isinstance(refusal, Faults) else refusal
            assert (lack.code, table in str(lack)) == ("missing_table", True), table
        else:
            assert machine(body) == usual or falls_back(body), table


def test_a_missing_rule_is_borrowed_from_the_shipped_release_with_a_warning():
    wall, rule = CALCULATIONS["drum-wall"], "drum-wall.layer_factor_1"
    body = calculate(wall, without_rule(rule, release()), wall.example)
    assert machine(body) == machine(calculate(wall, release(), wall.example))
    (warning,) = (one for one in body["warnings"] if one["code"] == "rules_borrowed")
    assert warning["rows"] == [{"table": "rules", "row": rule}]


def test_a_missing_table_is_refused_with_the_release_to_use():
    tables = {name: one for name, one in document()["tables"].items() if name != "sheaves"}
    old = Release({"release": "0" * 12, "tables": tables}, release())
    with pytest.raises(ReleaseLacks, match=f"no table sheaves. Use the release {release().id}"):
        calculate(CALCULATIONS["sheave"], old, CALCULATIONS["sheave"].example)


class Motor(Part, table="motors"):
    shaft_diameter_mm: float
    may_lack = ("shaft_diameter_mm",)


class Coupling(Part, table="couplings"):
    max_bore_mm: float
    may_lack = ("max_bore_mm",)


class FitInput(Input):
    motor: Motor
    coupling: Coupling
    room_mm: float | None = None


def fit(sheet, given):
    def check(sheet, coupling):
        motor = sheet.part("motor", given.motor)
        sheet.part("half", coupling)
        sheet.fit("bore", lambda: motor.shaft_diameter_mm <= coupling.max_bore_mm)
        hub_mm = sheet.step("hub_mm", lambda: 1.6 * motor.shaft_diameter_mm)
        flange_mm = sheet.step("flange_mm", lambda: max(100, 2 * hub_mm))
        room_mm = sheet.optional("room_mm")
        sheet.limit("room", lambda: flange_mm <= room_mm)

    sheet.scope = "machine"
    select(sheet, iter([given.coupling]), check)


def fitted(shaft_mm, bore_mm, room_mm):
    sent = {"motor": {"shaft_diameter_mm": shaft_mm}, "coupling": {"max_bore_mm": bore_mm}}
    return calculate(
        Calculation("fit", FitInput, fit, example={}), release(), sent | {"room_mm": room_mm}
    )


def entry(check, part, column, relation=None, value=None):
    needs = relation and {"relation": relation, "value": value, "unit": "mm"}
    return {"check": check, "part": part, "column": column, "needs": needs}


@pytest.mark.parametrize(
    ("figures", "missed"),
    [
        ((50, 56, 200), []),
        ((50, None, 200), [entry("bore", "half", "max_bore_mm", ">=", 50)]),
        ((50, 56, None), [entry("room", None, "room_mm", ">=", 160)]),
        (
            (None, 56, 200),
            [
                entry("bore", "motor", "shaft_diameter_mm", "<=", 56),
                entry("room", "motor", "shaft_diameter_mm"),
            ],
        ),
        (
            (None, None, None),
            [entry(check, "motor", "shaft_diameter_mm") for check in ("bore", "room")],
        ),
    ],
)
def test_a_check_that_lacks_a_figure_is_listed_and_not_made(figures, missed):
    body = fitted(*figures)
    assert body["not_checked"] == missed
    assert (body["verdict"], body["complete"]) == ("pass", not missed)
    assert body["checks"].keys() == {"bore", "room"} - {one["check"] for one in missed}
    assert [one["code"] for one in body["warnings"]] == ["check_not_made"] * len(missed)
    assert body["results"]["flange_mm"] == (figures[0] and 160)
