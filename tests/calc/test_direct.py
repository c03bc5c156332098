"""A plain request is answered before Flask. An empty `release` sends the same one through it."""

import pytest

ROPE = b'{"capacity_t": 10, "duty": "M5", "reeving_ratio": 3}'
OF_ONE_ANSWER = ("date", "x-request-id")


def both(server, path, body, **headers):
    headers = {"Content-Type": "application/json", **headers}
    for params in (None, {"release": ""}):
        response = server.post(
            f"/v1/calculations/{path}", data=body, headers=headers, params=params
        )
        told = {name.lower(): value for name, value in response.headers.items()}
        for name in OF_ONE_ANSWER:
            del told[name]
        identifier = response.headers["X-Request-ID"].encode()
        yield response.status_code, told, response.content.replace(identifier, b"")


@pytest.mark.parametrize("language", ["en", "uk, ru;q=0.5", "de"])
@pytest.mark.parametrize(
    ("path", "body", "status"),
    [
        ("rope", ROPE, 200),
        ("rope", ROPE.decode().encode("utf-16"), 200),
        (
            "hoist",
            b'{"capacity_t": 5, "lift_height_m": 6, "hoist_speed_m_min": 8, "duty": "M4"}',
            200,
        ),
        ("rope", b'{"capacity_t": -1}', 422),
        ("hook", b'{"capacity_t": 200, "duty": "M8"}', 422),
        ("rope", ROPE[:-1], 400),
        ("rope", b"", 400),
        ("ropes", ROPE, 404),
    ],
)
def test_both_ways_give_the_same_status_headers_and_bytes(server, path, body, status, language):
    direct, through_flask = both(server, path, body, **{"Accept-Language": language})
    assert direct[0] == status
    assert direct == through_flask


def test_with_no_key_set_both_ways_turn_away_another_site(start_server):
    server = start_server(env={"POLISPAST_API_KEYS": None, "POLISPAST_ADMIN_KEYS": None})
    for header in ({"Host": "example.org"}, {"Sec-Fetch-Site": "cross-site"}):
        direct, through_flask = both(server, "rope", ROPE, **header)
        assert direct[0] == 403
        assert direct == through_flask
    server.stop()


@pytest.mark.parametrize("sent", [None, "Bearer another"])
def test_both_ways_ask_for_a_key(server, sent):
    direct, through_flask = both(server, "rope", ROPE, Authorization=sent)
    assert direct[0] == 401
    assert direct == through_flask
