"""Writers that go on through an outage, and the proof that nothing they were told is lost."""

import time

import requests

from tests.report.orders import order


class Reports:
    """Call it with a client and a number, and it stores a report under that number's key."""

    def __init__(self, reference, pause_s=0.05):
        self._reference, self._pause_s = reference, pause_s

    def __call__(self, client, number):
        time.sleep(self._pause_s)
        return number, unless_cut(self._store, client, number)

    def assert_kept(self, client, attempts):
        """Each 201 is there, and a retry of any request, answered or not, makes no second one."""
        for number, answer in attempts:
            again = self._store(client, number)
            assert again.status_code == 201, again.text
            if acknowledged(answer):
                assert again.json()["id"] == answer.json()["id"]
                assert client.get(f"/v1/reports/{answer.json()['id']}").ok
            elif answer is not None:
                assert (answer.status_code, "Retry-After" in answer.headers) == (503, True)
        listed = client.get("/v1/reports", params={"reference": self._reference})
        assert listed.json()["total"] == len(attempts)

    def _store(self, client, number):
        key = {"Idempotency-Key": f"{self._reference}-{number}"}
        return client.post("/v1/reports", json=order(reference=self._reference), headers=key)


def unless_cut(send, *arguments, **options):
    """The answer, or None if the connection was refused or lost."""
    try:
        return send(*arguments, **options)
    except (requests.ConnectionError, requests.exceptions.ChunkedEncodingError):
        return None


def acknowledged(answer):
    return answer is not None and answer.ok


def count(attempts, succeeded):
    return sum(acknowledged(answer) == succeeded for _, answer in list(attempts))
