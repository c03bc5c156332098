"""Revisions, search by words, and the feed of new reports."""

from concurrent.futures import ThreadPoolExecutor, wait
from uuid import uuid4

import psycopg
import pytest

from tests.report.orders import HOOK, count, faults, make, order, unique


def ids(server, **query):
    response = server.get("/v1/reports", params=query)
    assert response.status_code == 200, response.text
    return [report["id"] for report in response.json()["items"]]


def test_a_successor_takes_its_predecessors_place_and_leaves_its_record_alone(server):
    reference = unique()
    first = make(server, reference=reference, revision="А")
    record = server.get(first["links"]["self"]).json()
    second = make(server, reference=reference, revision=2, supersedes=first["id"].upper())
    assert (first["revision"], first["supersedes"], first["superseded_by"]) == ("А", None, None)
    assert (second["revision"], second["supersedes"]) == ("2", first["id"])

    replaced = {"superseded_by": second["id"]}
    assert server.get(first["links"]["self"]).json() == record | replaced
    listed = server.get("/v1/reports", params={"reference": reference}).json()["items"]
    assert listed == [second, first | replaced]
    assert ids(server, reference=reference, latest="true") == [second["id"]]
    assert ids(server, reference=reference, latest="false") == [second["id"], first["id"]]
    assert server.get(second["links"]["bom_json"]).json()["revision"] == "2"


def test_of_successors_sent_at_once_one_is_stored(server):
    reference = unique()
    sent = order(reference=reference, supersedes=make(server)["id"])
    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(lambda _: server.post("/v1/reports", json=sent), range(4)))
    stored, *refused = sorted(answers, key=lambda answer: answer.status_code)
    assert [answer.status_code for answer in (stored, *refused)] == [201, 409, 409, 409]
    for problem in (answer.json() for answer in refused):
        assert problem["code"] == "already_superseded"
        assert stored.json()["id"] in problem["detail"]
    assert count(server, reference) == 1


def test_a_retried_successor_is_no_second_one(server):
    sent = {"json": order(supersedes=make(server)["id"]), "headers": {"Idempotency-Key": unique()}}
    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(lambda _: server.post("/v1/reports", **sent), range(4)))
    assert {answer.status_code for answer in answers} == {201}
    assert len({answer.json()["id"] for answer in answers}) == 1


def test_a_refused_successor_supersedes_nothing(server):
    first = make(server)
    bad = order(HOOK | {"input": {}}, supersedes=first["id"])
    assert server.post("/v1/reports", json=bad).status_code == 422
    assert server.get(first["links"]["self"]).json()["superseded_by"] is None


@pytest.mark.parametrize("wrong", ["1042", "00000000-0000-0000-0000-000000000000", "' OR 1=1"])
def test_an_id_of_no_report_is_named(server, wrong):
    refusals = [
        ("supersedes", server.post("/v1/reports", json=order(supersedes=wrong))),
        ("after", server.get("/v1/reports", params={"after": wrong})),
        ("after", server.post("/v1/reports/recheck", params={"after": wrong})),
    ]
    for field, response in refusals:
        assert faults(response) == {field: "unknown_report"}
        assert wrong in response.json()["detail"]


@pytest.fixture(scope="module")
def titled(server):
    reference = f"ЗК-{unique()}"
    title = "Механизм ПОДЪЁМА крана КР.1042.00, 50% & Ґрати"
    return reference, make(server, title=title, reference=reference)["id"]


@pytest.mark.parametrize(
    ("words", "found"),
    [
        *(
            (words, True)
            for words in ("подъема", "крана  МЕХАН", "кр.1042", "ґрати", "зк", "", "%")
        ),
        *((words, False) for words in ("крана тележка", "1043", "_", "':* | !", "\\", "ﷺ" * 200)),
    ],
)
def test_a_search_needs_every_word_or_its_beginning(server, titled, words, found):
    reference, report_id = titled
    assert ids(server, reference=reference, q=words) == [report_id] * found


def test_the_feed_goes_oldest_first_from_its_cursor(server):
    reference = unique()
    first, *later = (make(server, reference=reference)["id"] for _ in range(3))
    assert ids(server, reference=reference, after="start") == [first, *later]
    assert ids(server, after=first) == later
    assert ids(server, after=later[-1]) == []
    page = server.get("/v1/reports", params={"after": first, "limit": 1}).json()
    assert ([one["id"] for one in page["items"]], page["total"]) == (later[:1], 2)


def test_a_reader_of_the_feed_sees_each_report_once_though_a_writer_is_slow_to_commit(
    server, slow_commits
):
    seen = [make(server)["id"]]
    with ThreadPoolExecutor(4) as pool:
        titles = [slow_commits if number % 4 == 0 else "" for number in range(16)]
        writers = [pool.submit(make, server, title=title) for title in titles]
        while wait(writers, timeout=0.02).not_done:
            seen += ids(server, after=seen[-1], limit=3)
    seen += ids(server, after=seen[-1])
    assert sorted(seen[1:]) == sorted(writer.result()["id"] for writer in writers)


@pytest.fixture
def slow_commits(server):
    """A title whose reports are committed a while after they have taken their positions."""
    title = uuid4().hex
    with psycopg.connect(server.database_url, autocommit=True) as database:
        database.execute(f"""
            CREATE FUNCTION linger() RETURNS trigger LANGUAGE plpgsql
            AS 'BEGIN PERFORM pg_sleep(0.2); RETURN NULL; END';
            CREATE TRIGGER linger AFTER INSERT ON report.reports
            FOR EACH ROW WHEN (NEW.title = '{title}') EXECUTE FUNCTION linger();
        """)
        yield title
        database.execute("DROP FUNCTION linger CASCADE")
