import json

import pytest


def logged(capsys):
    return [json.loads(line) for line in capsys.readouterr().err.splitlines()]


def test_a_request_is_one_json_line_without_its_key_or_query(sample, capsys):
    headers = {"Authorization": "Bearer s3cret", "X-Request-ID": "order-17"}
    answer = sample(api_keys=("s3cret",)).get("/page?key=s3cret", headers=headers)
    (line,) = logged(capsys)
    assert answer.headers["X-Request-ID"] == line["request_id"] == "order-17"
    assert (line["service"], line["path"], line["status"]) == ("sample", "/page", 200)
    assert "s3cret" not in str(line)


@pytest.mark.parametrize("sent", ['a"b', "x" * 200, ""])
def test_an_unfit_request_id_is_replaced(sample, sent):
    assert len(sample().get("/page", headers={"X-Request-ID": sent}).headers["X-Request-ID"]) == 32


def test_a_streamed_answer_is_logged_when_it_ends(sample, capsys):
    with sample().get("/stream") as answer:
        assert logged(capsys) == []
        assert answer.data == b"ab"
    assert [line["path"] for line in logged(capsys)] == ["/stream"]


def test_good_probes_and_a_quiet_level_log_nothing(sample, capsys):
    sample().get("/healthz")
    sample(log_level="warning").get("/page")
    assert logged(capsys) == []


def test_a_client_cannot_add_metric_labels(sample):
    client = sample()
    client.open("/made-up", method="BREW")
    metrics = client.get("/metrics").text
    assert 'method="other",route="",service="sample",status="404"' in metrics
    assert "made-up" not in metrics
