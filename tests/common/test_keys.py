from hashlib import sha256

import pytest

from polispast_common.settings import Settings, SettingsError

KEYS = {"api_keys": ("old", "new"), "admin_keys": ("boss",), "service_key": "inner"}


def bearer(key):
    return {"Authorization": f"Bearer {key}"}


@pytest.mark.parametrize("key", ["old", "new", "boss", "inner"])
def test_every_configured_key_is_let_in(sample, key):
    assert sample(**KEYS).post("/echo", json=1, headers=bearer(key)).json == 1


@pytest.mark.parametrize(
    ("headers", "code"),
    [
        ({}, "key_required"),
        (bearer("ol"), "invalid_key"),
        (bearer("old,new"), "invalid_key"),
        (bearer(""), "invalid_key"),
        (bearer("clé"), "invalid_key"),
        ({"Authorization": "Basic old"}, "invalid_key"),
    ],
)
def test_without_a_valid_key_the_answer_is_401(sample, headers, code):
    answer = sample(**KEYS).post("/echo", json=1, headers=headers)
    assert (answer.status_code, answer.json["code"]) == (401, code)
    assert answer.headers["WWW-Authenticate"] == "Bearer"


def test_probes_and_open_routes_need_no_key_but_metrics_do(sample):
    client = sample(**KEYS)
    paths = ("/healthz", "/readyz", "/openapi.json", "/page", "/metrics")
    assert [client.get(path).status_code for path in paths] == [200, 200, 200, 200, 401]


@pytest.mark.parametrize(
    ("settings", "key", "status"),
    [
        (KEYS, "boss", 200),
        (KEYS, "old", 403),
        (KEYS, "inner", 403),
        ({"admin_keys": ("boss",)}, "boss", 200),
        ({"admin_keys": ("boss",)}, "guess", 401),
        ({}, "", 403),
    ],
)
def test_only_an_admin_key_passes_an_admin_route(sample, settings, key, status):
    assert sample(**settings).put("/admin", headers=bearer(key)).status_code == status


def test_a_key_is_known_by_the_start_of_its_sha256(sample):
    answer = sample(**KEYS).put("/admin", headers=bearer("boss"))
    assert answer.json == sha256(b"boss").hexdigest()[:12]


@pytest.mark.parametrize(
    ("host", "status"),
    [
        ("localhost:8080", 200),
        ("127.0.0.1", 200),
        ("[::1]:8080", 200),
        ("erp.example", 403),
        ("localhost.example", 403),
        ("127.0.0.1.example:8080", 403),
    ],
)
def test_with_no_api_key_only_loopback_names_are_served(sample, host, status):
    assert sample().get("/page", headers={"Host": host}).status_code == status
    assert sample(**KEYS).get("/page", headers={"Host": host}).status_code == 200


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 200),
        ({"Sec-Fetch-Site": "same-origin", "Origin": "http://localhost"}, 200),
        ({"Origin": "http://localhost"}, 200),
        ({"Sec-Fetch-Site": "cross-site"}, 403),
        ({"Sec-Fetch-Site": "same-site", "Origin": "http://localhost:3000"}, 403),
        ({"Origin": "http://shop.example"}, 403),
        ({"Origin": "null"}, 403),
    ],
)
def test_a_page_of_another_site_cannot_write_without_a_key(sample, headers, status):
    form = "application/x-www-form-urlencoded"
    answer = sample().post("/echo", data="1", content_type=form, headers=headers)
    assert answer.status_code == status


def test_a_bind_beyond_loopback_needs_an_api_key():
    Settings().check_bind("::1")
    Settings(api_keys=("k",)).check_bind("0.0.0.0")
    with pytest.raises(SettingsError, match="POLISPAST_API_KEYS"):
        Settings(admin_keys=("k",)).check_bind("0.0.0.0")


def test_keys_are_read_from_a_list_and_never_shown():
    settings = Settings.from_env({"POLISPAST_API_KEYS": " first, second,"})
    assert settings.api_keys == ("first", "second")
    assert "first" not in repr(settings)


@pytest.mark.parametrize(
    ("name", "value"), [("API_KEYS", "one two"), ("MAX_BODY_MB", "0"), ("LOG_LEVEL", "loud")]
)
def test_a_bad_setting_is_named(name, value):
    with pytest.raises(SettingsError, match=f"POLISPAST_{name}"):
        Settings.from_env({f"POLISPAST_{name}": value})
