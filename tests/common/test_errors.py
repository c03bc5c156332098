import pytest
from openapi_spec_validator import validate


def faults(answer):
    assert answer.status_code == 422
    return {error["field"]: error["code"] for error in answer.json["errors"]}


@pytest.mark.parametrize(
    ("path", "options", "status", "code"),
    [
        ("/echo", {"method": "POST", "data": "{"}, 400, "invalid_json"),
        ("/nowhere", {}, 404, "not_found"),
        ("/echo", {}, 405, "method_not_allowed"),
        ("/echo", {"method": "POST", "data": " " * (2**20 + 1)}, 413, "too_large"),
        ("/echo", {"method": "POST", "content_type": "text/xml"}, 415, "unsupported_media_type"),
        ("/orders", {"method": "POST", "json": {}}, 422, "invalid_input"),
        ("/broken", {}, 500, "internal_error"),
        ("/readyz", {}, 503, "not_ready"),
    ],
)
def test_every_refusal_is_a_problem_in_the_readers_language(sample, path, options, status, code):
    client = sample(max_body_mb=1, ready=lambda: False)
    answers = [client.open(f"{path}?lang={lang}", **options) for lang in ("en", "ru", "uk")]
    for answer in answers:
        assert answer.content_type == "application/problem+json"
        assert (answer.status_code, answer.json["status"]) == (status, status)
        assert answer.json["code"] == code
    assert len({answer.json["detail"] for answer in answers}) == 3


def test_a_refusal_has_the_headers_of_its_status(sample):
    client = sample(ready=lambda: False)
    assert "POST" in client.get("/echo").headers["Allow"]
    assert int(client.get("/readyz").headers["Retry-After"]) > 0


def test_a_crash_is_logged_but_not_described_to_the_client(sample, capsys):
    answer = sample().get("/broken")
    assert "secret" not in answer.text
    assert answer.headers["X-Request-ID"] in answer.json["detail"]
    assert "a secret of the server's" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("query", "accepted", "lang"),
    [
        ("", "uk-UA,uk;q=0.9,en;q=0.8", "uk"),
        ("", "de, en;q=0.3, ru;q=0.5", "ru"),
        ("", "ru;q=0, de", "en"),
        ("?lang=RU", "uk", "ru"),
    ],
)
def test_lang_goes_before_accept_language(sample, query, accepted, lang):
    answer = sample().get(f"/nowhere{query}", headers={"Accept-Language": accepted})
    assert answer.headers["Content-Language"] == lang


def test_an_unknown_language_is_refused(sample):
    assert faults(sample().get("/page?lang=de")) == {"lang": "unknown_option"}


def test_every_fault_of_a_body_is_named_by_its_path(sample):
    body = {"title": "too long", "lines": [{"count": 0}, {"cuont": 1}, {"count": "x"}, 5]}
    answer = sample().post("/orders", json=body)
    assert faults(answer) == {
        "title": "wrong_length",
        "lines.0.count": "out_of_range",
        "lines.1.count": "required",
        "lines.1.cuont": "unknown_field",
        "lines.2.count": "wrong_type",
        "lines.3": "wrong_type",
    }
    assert "The nearest are: count." in answer.text


def test_a_query_is_loaded_with_its_defaults(sample):
    answer = sample().post("/orders?format=csv&lang=ru", json={"title": "a"})
    assert answer.json == {"title": "a", "format": "csv", "limit": 10}


def test_an_unknown_repeated_or_bad_parameter_is_refused(sample):
    answer = sample().post("/orders?limt=1&limit=1&limit=2&format=pdf", json={"title": "a"})
    assert faults(answer) == {
        "limt": "unknown_field",
        "limit": "repeated",
        "format": "unknown_option",
    }
    assert faults(sample().post("/echo?trace=true", json=1)) == {"trace": "unknown_field"}


def test_the_openapi_document_describes_problems_and_keys(sample):
    document = sample().get("/openapi.json").json
    validate(document)
    assert document["components"]["securitySchemes"]["bearer"]["scheme"] == "bearer"
    refusal = document["components"]["responses"]["InvalidInput"]["content"]
    assert refusal["application/problem+json"]["schema"]["$ref"].endswith("/Problem")
