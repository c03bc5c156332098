import codecs
import json
import socket
from urllib.parse import urlsplit

import pytest

from tests.servers import CALCULATE, INPUT

JSON = "application/json"
SENT = '{"brake": "ТКГ-300"}'


@pytest.mark.parametrize(
    ("data", "content_type"),
    [
        (SENT.encode(), JSON),
        (SENT.encode(), None),
        (SENT.encode(), "application/x-www-form-urlencoded"),
        (SENT.encode("utf-8-sig"), JSON),
        (SENT.encode("utf-8-sig"), f"{JSON}; charset=windows-1251"),
        (SENT.encode("utf-16"), JSON),
        (SENT.encode("utf-16-le"), f"{JSON}; charset=utf-16"),
        (codecs.BOM_UTF16_BE + SENT.encode("utf-16-be"), JSON),
        (SENT.encode("cp1251"), f'{JSON}; charset="Windows-1251"'),
    ],
)
def test_each_encoding_means_the_same(sample, data, content_type):
    assert sample().post("/echo", data=data, content_type=content_type).json == {"brake": "ТКГ-300"}


@pytest.mark.parametrize(
    ("data", "content_type", "status", "code"),
    [
        (b"", JSON, 400, "empty_body"),
        (b"capacity_t=10", None, 400, "invalid_json"),
        (b'{"a": 1,}', JSON, 400, "invalid_json"),
        (SENT.encode("cp1251"), JSON, 400, "invalid_encoding"),
        (b"{}", f"{JSON}; charset=koi8-r", 415, "unsupported_charset"),
        (b"{}", f"{JSON}; charset=hex", 415, "unsupported_charset"),
        (b"[" * 100 + b"]" * 100, JSON, 400, "too_deep"),
        (b"[" * 100_000, JSON, 400, "too_deep"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_an_unreadable_body_is_refused_with_the_cause(sample, data, content_type, status, code):
    answer = sample().post("/echo", data=data, content_type=content_type)
    assert (answer.status_code, answer.json["code"]) == (status, code)


@pytest.mark.parametrize(
    ("data", "field", "code"),
    [
        ('{"drum": {"wall_mm": 12, "wall_mm": 14}}', "drum.wall_mm", "repeated"),
        (r'{"titles": ["a", "\ud800"]}', "titles.1", "invalid_text"),
        (r'{"title": "a\u0000"}', "title", "invalid_text"),
        (r'{"\udc00": 1}', "?", "invalid_text"),
    ],
)
def test_what_is_ambiguous_or_cannot_be_stored_is_named(sample, data, field, code):
    (error,) = sample().post("/echo", data=data).json["errors"]
    assert (error["field"], error["code"]) == (field, code)


@pytest.mark.parametrize("number", ["NaN", "-Infinity", "1e999", "9" * 30, "9" * 5000], ids=len)
def test_a_number_out_of_all_range_is_refused_by_its_field(server, number):
    body = json.dumps(INPUT | {"capacity_t": "@"}).replace('"@"', number)
    answer = server.post(CALCULATE, data=body)
    assert answer.status_code == 422
    assert [error["field"] for error in answer.json()["errors"]] == ["capacity_t"]


def test_a_chunked_body_is_read_whole_or_refused(server):
    body = json.dumps(INPUT).encode()
    assert server.post(CALCULATE, data=iter([body[:5], body[5:]])).status_code == 200
    padded = iter([body, *[b" " * 2**20] * 32])
    assert server.post(CALCULATE, data=padded).json()["code"] == "too_large"


def test_a_body_that_breaks_off_is_refused_though_what_came_is_readable(server):
    body, address = json.dumps(INPUT), urlsplit(server.url)
    request = (
        f"POST {CALCULATE} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {len(body) + 10}\r\n"
        f"Authorization: {server.headers['Authorization']}\r\n\r\n{body}"
    )
    with socket.create_connection((address.hostname, address.port), timeout=20) as connection:
        connection.sendall(request.encode())
        connection.shutdown(socket.SHUT_WR)
        assert connection.recv(1000).startswith(b"HTTP/1.1 400")


def test_a_url_too_long_for_gunicorn_is_a_problem_too(server):
    answer = server.get("/v1/calculations", params={"q": "x" * 9000})
    assert (answer.status_code, answer.json()["code"]) == (400, "invalid_http")


def test_an_answer_with_no_body_is_sent(server):
    answer = server.head("/v1/calculations", timeout=20)
    assert (answer.status_code, answer.content) == (200, b"")
