import pytest

from tests.servers import CALCULATE, INPUT, REPORT

pytestmark = pytest.mark.deploy


@pytest.fixture(scope="module")
def snapshot(deployment):
    """Stores a report on a release of the company's own, and gives a reader of all that is kept."""
    admin = deployment.client("POLISPAST_ADMIN_KEYS")
    (row,) = admin.get("/v1/catalog/tables/motors/rows?limit=1").json()["items"]
    imported = admin.post("/v1/catalog/tables/motors/imports", json=[row | {"designation": "Own"}])
    assert imported.json()["added"] == 1
    report = admin.post("/v1/reports", json=REPORT).json()["id"]
    paths = (
        "/v1/reports",
        f"/v1/reports/{report}",
        f"/v1/reports/{report}/report.html",
        "/v1/catalog/releases",
        "/v1/catalog/releases/current",
    )

    def read():
        answers = [admin.get(path) for path in paths]
        assert all(answer.ok for answer in answers)
        assert answers[-1].json()["release"] == imported.json()["release"]
        return [answer.content for answer in answers]

    return read


def test_down_and_up_keeps_everything(stack, snapshot):
    before = snapshot()
    stack.make("down")
    assert stack.containers() == []
    stack.make("up")
    assert snapshot() == before


def test_a_backup_restores_into_an_empty_volume_and_into_no_other(stack, client, snapshot):
    before = snapshot()
    stack.make("backup", "BACKUP=night.dump")
    with pytest.raises(RuntimeError, match="already exists"):
        stack.make("restore", "BACKUP=night.dump")
    assert snapshot() == before

    stack.compose("down", "--volumes")
    stack.make("restore", "BACKUP=night.dump")
    assert snapshot() == before
    assert client.post(CALCULATE, json=INPUT).ok
    assert client.post("/v1/reports", json=REPORT).status_code == 201
