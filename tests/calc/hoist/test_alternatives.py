"""The hoists that no other beats."""

from itertools import permutations, product

import pytest

from polispast_calc.questions.alternatives import alternatives
from polispast_common.faults import Fault, Faults
from tests.calc.direct import answer, release
from tests.calc.hoist.catalogs import answer_under, named, release_with, rows

TEN_TONNES = {"capacity_t": 10, "lift_height_m": 12, "hoist_speed_m_min": 8, "duty": "M5"}
ROUTE = "/v1/calculations/hoist/alternatives"


def merits(figures, rank="mass_kg"):
    names = (rank, "power_kw", "drum_length_mm", "speed_deviation_pct")
    return tuple(round(abs(figures[name]), 6) for name in names)


def beats(one, other):
    return one != other and all(a <= b for a, b in zip(one, other, strict=True))


@pytest.mark.parametrize(
    ("sent", "motor_table", "motors", "ratios", "layers"),
    [
        ({"scope": "strength"}, "motors", ("МТF 312-6", "МТF 312-8"), range(2, 9), (1,)),
        (
            {"reeving_ratio": 4, "scope": "strength"},
            "motors",
            ("МТF 312-6", "МТF 312-8"),
            (4,),
            (1, 2, 3),
        ),
        ({"reeving_ratio": 3}, "motors", ("МТF 312-6", "МТF 312-8"), (3,), (1, 2, 3)),
        (
            {"drive_type": "hydraulic", "reeving_ratio": 6},
            "hydraulic_motors",
            ("210.20", "310.3.56", "310.3.112"),
            (6,),
            (1, 2, 3),
        ),
    ],
)
def test_on_a_small_catalog_it_equals_brute_force(sent, motor_table, motors, ratios, layers):
    ropes = ("2688-14-1770", "2688-16.5-1770")
    diameters = (320, 400, 500)
    gearboxes = ("Ц2-500-16.3", "Ц2-400-24.9", "Ц2-500-24.9", "Ц2-400-32.42", "Ц2-500-41.34")
    small = release_with(
        ropes=named("ropes", *ropes),
        drum_diameters=[row for row in rows("drum_diameters") if row["diameter_mm"] in diameters],
        gearboxes=named("gearboxes", *gearboxes),
        **{motor_table: named(motor_table, *motors)},
    )
    sent = TEN_TONNES | sent | ({"drum": {"geometry": {"layers": 1}}} if layers == (1,) else {})
    passing = []
    for ratio, rope, layer, diameter, motor, gearbox in product(
        ratios, ropes, layers, diameters, motors, gearboxes
    ):
        held = {
            "reeving_ratio": ratio,
            "rope": rope,
            "drum": {"geometry": {"layers": layer, "diameter_mm": diameter}},
            "drive": {"motor": motor, "gearbox": gearbox},
        }
        body = answer_under(small, "hoist", sent | held)
        if body["verdict"] == "pass":
            passing.append(body["results"])
    for rank in ("mass_kg",) if "scope" in sent else ("mass_kg", "machine_mass_kg"):
        every = {merits(results, rank) for results in passing}
        unbeaten = sorted(one for one in every if not any(beats(other, one) for other in every))
        assert 2 <= len(unbeaten) < len(every)
        assert [merits(item, rank) for item in alternatives(small, sent, rank)["items"]] == unbeaten


def test_a_heavier_gearbox_of_the_same_ratio_serves_where_the_lightest_has_no_room():
    sent = TEN_TONNES | {"capacity_t": 2, "reeving_ratio": 2, "drive": {"layout": "same_side"}}
    lightest_kg = alternatives(release(), sent, "machine_mass_kg")["items"][0]["machine_mass_kg"]
    assert lightest_kg <= answer("hoist", sent)["results"]["machine_mass_kg"]


def test_each_item_is_reproduced_by_its_input_and_none_beats_another():
    items = alternatives(release(), TEN_TONNES)["items"]
    for item in items:
        body = answer("hoist", item["input"])
        assert body["verdict"] == "pass"
        assert merits(body["results"]) == merits(item)
        assert body["parts"]["gearbox"]["designation"] == item["gearbox"]
    assert not any(beats(merits(a), merits(b)) for a, b in permutations(items, 2))
    assert [item["mass_kg"] for item in items] == sorted(item["mass_kg"] for item in items)
    assert items[0]["mass_kg"] <= answer("hoist", TEN_TONNES)["results"]["mass_kg"]


def test_what_the_request_fixes_stays_fixed():
    fixed = {
        "reeving_type": "single",
        "rope": "2688-16.5-1770",
        "drum": {"geometry": {"diameter_mm": 400, "layers": 1}, "wall": {"wall_mm": 16}},
        "drive": {"motor": "МТF 312-6"},
    }
    items = alternatives(release(), TEN_TONNES | fixed)["items"]
    assert len({item["reeving_ratio"] for item in items}) > 1
    names = ("reeving_type", "rope", "drum_diameter_mm", "layers", "motor")
    assert {tuple(item[name] for name in names) for item in items} == {
        ("single", "2688-16.5-1770", 400, 1, "МТF 312-6")
    }
    assert {item["input"]["drum"]["wall"]["wall_mm"] for item in items} == {16}


def test_a_given_part_with_no_mass_leaves_the_order_as_it_was():
    motor = {"power_kw": 20, "speed_rpm": 950, "max_torque_nm": 600, "rotor_inertia_kg_m2": 0.3}
    sent = TEN_TONNES | {"reeving_ratio": 3}
    bare = alternatives(release(), sent | {"drive": {"motor": motor}})["items"]
    weighed = alternatives(release(), sent | {"drive": {"motor": motor | {"mass_kg": 9}}})["items"]
    assert {item["mass_kg"] for item in bare} == {None}
    assert [item["input"]["drum"] for item in bare] == [item["input"]["drum"] for item in weighed]


def test_where_nothing_passes_there_are_no_items():
    sent = TEN_TONNES | {"capacity_t": 50, "hoist_speed_m_min": 40, "reeving_ratio": 4}
    assert alternatives(release(), sent)["items"] == []


@pytest.mark.parametrize(
    ("bad", "field"),
    [
        ({"capacity_t": -1}, "capacity_t"),
        ({"capacity_t": 200}, "capacity_t"),
        ({"duty": "M8", "drive": {"brake": "ТКТ-200"}}, "drive.brake"),
    ],
)
def test_it_refuses_what_a_hoist_does(bad, field):
    with pytest.raises((Fault, Faults)) as raised:
        alternatives(release(), TEN_TONNES | {"reeving_ratio": 6} | bad)
    assert getattr(raised.value, "faults", [raised.value])[0].field == field


def test_the_route_answers_and_refuses(server):
    sent = TEN_TONNES | {"reeving_ratio": 3}
    body = server.post(ROUTE, json=sent).json()
    assert body["items"] == alternatives(release(), sent)["items"]
    assert body["examined"] > len(body["items"]) > 0
    refused = server.post(ROUTE, json=sent | {"duty": "M9"})
    assert (refused.status_code, refused.json()["errors"][0]["field"]) == (422, "duty")
    ranked = server.post(f"{ROUTE}?rank=machine_mass_kg", json=sent).json()["items"]
    assert [one["machine_mass_kg"] for one in ranked] == sorted(
        one["machine_mass_kg"] for one in ranked
    )
    for query, scope in (("machine_mass_kg", "strength"), ("power_kw", "machine")):
        refused = server.post(f"{ROUTE}?rank={query}", json=sent | {"scope": scope})
        assert (refused.status_code, refused.json()["errors"][0]["field"]) == (422, "rank")
