import json
from collections import Counter

import pytest

from tests.checkout import run
from tests.deploy.acknowledged import Reports, acknowledged, count, unless_cut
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


@pytest.mark.parametrize("service", ["postgres", "report", "gateway"])
def test_a_kill_under_load_loses_no_report_and_a_retry_makes_no_duplicate(stack, service):
    reports, victims = Reports(f"without {service}"), stack.containers(service)
    others = [one for one in stack.containers() if one not in victims]
    started = [inspect(one)["State"]["StartedAt"] for one in others]
    with stack.load(reports) as attempts:
        wait_for_more(attempts, 12)
        run("docker", "kill", *victims)
        wait_until(lambda: count(attempts, succeeded=False) >= 4)
    run("docker", "start", *victims)
    stack.wait_until_healthy()
    client = stack.client()
    wait_until(lambda: client.post("/v1/reports", json=REPORT).ok)

    assert count(attempts, succeeded=True) >= 12
    reports.assert_kept(client, attempts)
    assert [inspect(one)["State"]["StartedAt"] for one in others] == started


@pytest.mark.parametrize("service", ["catalog", "postgres"])
def test_an_import_during_a_kill_is_whole_or_absent_and_kept_if_acknowledged(stack, admin, service):
    motors, before = (
        "/v1/catalog/tables/motors",
        admin.get("/v1/catalog/releases").json()["current"],
    )
    (row,) = admin.get(f"{motors}/rows?limit=1").json()["items"]

    def names(number):
        return {f"Own {number}-{place}" for place in range(20)}

    def send(_, number):
        rows = [row | {"designation": name} for name in names(number)]
        return number, unless_cut(admin.post, f"{motors}/imports", json=rows)

    victims = stack.containers(service)
    with stack.load(send) as attempts:
        wait_for_more(attempts, 6)
        run("docker", "kill", *victims)
        wait_until(lambda: count(attempts, succeeded=False) >= 4)
    run("docker", "start", *victims)
    stack.wait_until_healthy()
    wait_until(lambda: admin.get(f"{motors}/rows?limit=1").ok)

    held = {one["designation"] for one in admin.get(f"{motors}/rows?limit=10000").json()["items"]}
    assert count(attempts, succeeded=True) >= 6
    for number, answer in attempts:
        assert len(names(number) & held) in ((20,) if acknowledged(answer) else (0, 20))
    assert admin.put("/v1/catalog/releases/current", json={"release": before}).ok
