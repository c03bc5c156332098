import json
from collections import Counter

import pytest

from tests.checkout import run
from tests.deploy.stack import inspect, log_of, wait_for_more
from tests.servers import CALCULATE, INPUT, REPORT, wait_until

pytestmark = pytest.mark.deploy


def calculate(client, number):
    if number % 10 == 0:
        return client.post("/v1/reports", json=REPORT).status_code
    return client.post(CALCULATE, json=INPUT).status_code


def scale_calc(stack, replicas):
    stack.compose("up", "-d", "--no-deps", "--no-recreate", "--scale", f"calc={replicas}", "calc")


def calculations_of(replica):
    return log_of(replica).count(f'"path":"{CALCULATE}"')


def last_probe(container):
    """Whether the latest health check passed; None before the first."""
    probes = inspect(container)["State"]["Health"]["Log"]
    return probes[-1]["ExitCode"] == 0 if probes else None


def test_a_calc_replica_killed_under_load_fails_no_request(stack):
    victim, survivor = stack.containers("calc")
    served = calculations_of(victim)
    with stack.load(calculate) as statuses:
        wait_until(lambda: calculations_of(victim) > served + 10)
        with stack.stopped([victim], signal="KILL"):
            served = calculations_of(survivor)
            wait_for_more(statuses, 60)
            assert calculations_of(survivor) > served
    assert Counter(statuses).keys() == {200, 201}


def test_a_calc_that_is_stopped_finishes_its_batch_and_then_reports_are_503(stack, client):
    replicas = stack.containers("calc")
    batch = {"inputs": [{"capacity_t": 10, "duty": "M5"}] * 2000}
    answer = client.post("/v1/calculations/hook/batch", json=batch, stream=True)
    # Only the head has arrived: calc is still at work.
    with stack.stopped(replicas, wait=False):
        assert len(answer.json()["items"]) == len(batch["inputs"])
        assert run("docker", "wait", *replicas, timeout=60).split() == ["0", "0"]
        for path, body in ((CALCULATE, INPUT), ("/v1/reports", REPORT)):
            refused = client.post(path, json=body)
            assert (refused.status_code, refused.json()["status"]) == (503, 503)
            assert "Retry-After" in refused.headers
    assert client.post("/v1/reports", json=REPORT).status_code == 201


def test_without_the_catalog_calc_goes_on_and_a_new_replica_waits_for_it(stack, client):
    old, gateway = stack.containers("calc"), inspect(*stack.containers("gateway"))["State"]
    with stack.stopped(stack.containers("catalog")):
        assert client.get("/v1/catalog/tables").status_code == 503
        scale_calc(stack, 3)
        (new,) = set(stack.containers("calc")) - set(old)
        with stack.load(calculate) as statuses:
            wait_until(lambda: calculations_of(new))  # it is asked, says 503, and another answers
            wait_for_more(statuses, 20)
        assert Counter(statuses).keys() == {200, 201}
        wait_until(lambda: last_probe(new) is not None)
        assert (last_probe(new), *map(last_probe, old)) == (False, True, True)
    assert last_probe(new)

    def answered_by_the_new_replica():
        client.post(CALCULATE, json=INPUT)
        lines = map(json.loads, log_of(new).splitlines())
        return any(line.get("path") == CALCULATE and line["status"] == 200 for line in lines)

    wait_until(answered_by_the_new_replica)
    assert inspect(*stack.containers("gateway"))["State"]["StartedAt"] == gateway["StartedAt"]
    scale_calc(stack, 2)


def test_postgres_killed_loses_no_report_and_a_retry_makes_no_duplicate(stack, client):
    def make(client, number):
        body, headers = REPORT | {"reference": "outage"}, {"Idempotency-Key": f"outage-{number}"}
        return number, client.post("/v1/reports", json=body, headers=headers)

    postgres = stack.containers("postgres")
    started = inspect(*stack.containers("report"))["State"]["StartedAt"]
    with stack.load(make) as attempts:
        wait_for_more(attempts, 12)
        run("docker", "kill", *postgres)
        wait_until(lambda: sum(answer.status_code == 503 for _, answer in attempts) >= 4)
    run("docker", "start", *postgres)
    wait_until(lambda: client.get("/v1/reports").ok)

    assert {answer.status_code for _, answer in attempts} == {201, 503}
    for number, answer in attempts:
        if answer.ok:
            assert client.get(f"/v1/reports/{answer.json()['id']}/report.html").ok
            assert make(client, number)[1].json()["id"] == answer.json()["id"]
        else:
            assert "Retry-After" in answer.headers
            assert make(client, number)[1].ok
    stored = client.get("/v1/reports?reference=outage&limit=200").json()["items"]
    assert len(stored) == len(attempts)
    assert inspect(*stack.containers("report"))["State"]["StartedAt"] == started
    stack.wait_until_healthy()
