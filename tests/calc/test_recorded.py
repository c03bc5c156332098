"""Pinned to 0.1.0's release, a request gets 0.1.0's answer, but for added fields."""

import pytest

from polispast_calc.answer.bill import bill_of
from polispast_calc.answer.build import answer_of, work_out
from polispast_calc.answer.voice import Voice
from polispast_calc.methods import CALCULATIONS
from polispast_common.faults import Fault, Faults
from tests.calc.recorded_answers import essence, first_release, recorded

MENDED = {
    "belt-drive": "a pulley of any smallness passed",
    "chain-drive": "any life passed unless one was asked for",
    "compression-spring": "it was sized for the best seating",
    "conveyor": "its shaft's fatigue and keys were not checked, nor a heavier weight followed",
    "conveyor-bearings": "the load could be beyond the life formula, and the bore too small",
    "conveyor-drive-shaft": "its fatigue and keys were not checked",
    "cylindrical-gear": "a worn or steep pair was identified as another",
    "jib-crane": "the jib carried neither its hoist nor the slewing moment",
    "preloaded-bolt": "the clamp could vanish, and a measured force was ignored",
    "rod-end": "a named part's bore was not compared with the pin",
    "slewing-bearings": "the load could be beyond the life formula",
    "welded-joint": "the range of stress was not checked",
}
"""Calculations whose 0.1.0 answers were unsafe or wrong, and why. They are only still answered."""

RECORDED = sorted({record["calculation"] for record in recorded("answers")})


def answer_now(record):
    calculation = CALCULATIONS[record["calculation"]]
    try:
        sheet = work_out(
            calculation,
            first_release(),
            record["input"],
            traced=calculation.group in ("cranes", "conveyor"),
        )
        return essence(answer_of(sheet, Voice("en")) | bill_of(sheet, Voice("en")))
    except Fault as fault:
        return {"refused": [[fault.field, fault.code]]}
    except Faults as error:
        return {"refused": [[fault.field, fault.code] for fault in error.faults]}


def differences(then, now, path=""):
    if isinstance(then, dict) and isinstance(now, dict):
        added = now.keys() - then.keys() if path.endswith(".checks") else ()
        yield from (f"{path}.{name} is new" for name in added)
        for name, value in then.items():
            yield from differences(value, now.get(name, "absent"), f"{path}.{name}")
    elif path == ".warnings":
        yield from (f"the warning {code} is gone" for code in then if code not in now)
    elif path == ".bill" and not then:
        pass
    elif (then, now) == ("unknown_input", "release_lacks_scope"):
        pass  # the input has since been added, and is refused under the same name
    elif isinstance(then, list) and isinstance(now, list) and len(then) == len(now):
        for place, pair in enumerate(zip(then, now, strict=True)):
            yield from differences(*pair, f"{path}.{place}")
    elif then != now and not (type(then) is float and now == pytest.approx(then, rel=1e-12)):
        yield f"{path} was {then}, is {now}"


@pytest.mark.parametrize("calculation", RECORDED)
def test_an_old_request_gets_its_old_answer(calculation):
    for record in recorded("answers"):
        if record["calculation"] == calculation:
            then, now = record["answer"], answer_now(record)
            if calculation not in MENDED:
                assert list(differences(then, now)) == [], record["input"]
            elif "refused" not in then:
                codes = {code for _, code in now.get("refused", ())}
                assert not codes & {"missing_rule", "missing_table"}, record["input"]
