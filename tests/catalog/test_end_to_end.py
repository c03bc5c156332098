"""A company's gearbox goes from Excel into the next hoist."""

import time

HOIST = {"capacity_t": 10, "lift_height_m": 12, "hoist_speed_m_min": 8, "duty": "M5"}
HOIST |= {"scope": "strength"}  # the file states no shafts, which a machine's couplings need
HEADER = (
    "Обозначение;Передаточное число;Момент на выходе в лёгком режиме, Н·м;"
    "Момент на выходе в среднем режиме, Н·м;Момент на выходе в тяжелом режиме, Н·м;"
    "Момент на выходе в весьма тяжелом режиме, Н·м;Масса, кг;Источник"
)
DEADLINE_S = 60


def russian(number):
    return f"{number:,}".replace(",", "\u00a0").replace(".", ",")


def hoist_under(api, release):
    """The hoist, once calc has seen that `release` is current."""
    deadline = time.monotonic() + DEADLINE_S
    while (answer := api.post("/v1/calculations/hoist", json=HOIST).json())["release"] != release:
        assert time.monotonic() < deadline
        time.sleep(0.25)
    return answer


def test_the_next_hoist_selects_an_imported_gearbox_and_a_pinned_one_is_unchanged(api):
    earlier = api.post("/v1/calculations/hoist", json=HOIST)
    shipped = earlier.json()["sections"]["drive"]["parts"]["gearbox"]
    # The same ratio, as strong and lighter: what selection prefers.
    torques = [shipped["output_torque_light_nm"]] * 4
    figures = map(russian, [shipped["ratio"], *torques, shipped["mass_kg"] - 50.5])
    lines = ["Редукторы со склада;;;;;;;", HEADER, ";".join(["РЦД-500", *figures, "Паспорт № 7"])]
    imported = api.imported("gearboxes", "\r\n".join(lines).encode("cp1251"))

    later = hoist_under(api, imported["release"])
    gearbox = later["sections"]["drive"]["parts"]["gearbox"]
    assert later["verdict"] == "pass"
    assert (gearbox["designation"], gearbox["origin"]) == ("РЦД-500", "selected")
    assert (gearbox["source"], gearbox["evidence"]) == ("Паспорт № 7", "user")

    pin = {"release": imported["previous"]}
    assert api.post("/v1/calculations/hoist", params=pin, json=HOIST).content == earlier.content
