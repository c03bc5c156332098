"""The steps of docs/deploy.md, on a 0.1.0 that is running and being written to."""

import shutil

import pytest

from tests.checkout import copy_checkout
from tests.deploy.acknowledged import Reports, count
from tests.deploy.first_release import check_out, is_in_history
from tests.deploy.images import stand_ins
from tests.deploy.stack import Stack
from tests.servers import CALCULATE, INPUT, REPORT, wait_until

pytestmark = pytest.mark.deploy


@pytest.fixture
def old(tmp_path):
    if not is_in_history():
        pytest.skip("This checkout lacks the commit of 0.1.0.")
    stack = Stack(check_out(tmp_path), stand_ins(), tag="test-upgrade")
    try:
        stack.make("up")
        yield stack
    finally:
        print(stack.logs())
        stack.compose("down", "--volumes", "--timeout=0")


def pull(folder):
    for path in folder.iterdir():
        if path.is_dir():
            shutil.rmtree(path)
    copy_checkout(folder)


def test_a_running_first_release_is_upgraded_with_its_data(old):
    admin, motors = old.client("POLISPAST_ADMIN_KEYS"), "/v1/catalog/tables/motors"
    (row,) = admin.get(f"{motors}/rows?limit=1").json()["items"]
    release = admin.post(f"{motors}/imports", json=[row | {"designation": "Own"}]).json()["release"]
    path = f"/v1/reports/{admin.post('/v1/reports', json=REPORT).json()['id']}"
    record = admin.get(path).json()
    assert admin.get("/v1/reports?latest=true").status_code == 422  # it is the old one

    reports = Reports("upgrade", pause_s=2)
    with old.load(reports) as attempts:
        wait_until(lambda: count(attempts, succeeded=True) >= 4)
        old.make("backup")
        pull(old.folder)
        old.make("up")
    old.wait_until_healthy()

    admin.close()  # its connection was to the old gateway
    assert admin.get("/v1/reports?latest=true").ok
    reports.assert_kept(old.client(), attempts)
    kept = admin.get(path).json()
    for name in ("id", "title", "created_at", "verdict", "release", "engine", "calculations"):
        assert kept[name] == record[name]
    for file in ("report.pdf", "report.docx", "report.html", "bom.xlsx", "drawing.dxf"):
        assert admin.get(f"{path}/{file}").ok, file
    assert admin.get(f"{motors}/rows?designation=Own").json()["total"] == 1
    for query in ({}, {"release": release}):
        assert admin.post(CALCULATE, json=INPUT, params=query).json()["verdict"] == "pass"
