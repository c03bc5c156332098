"""Today's API, command and settings keep all that each released version offered."""

from copy import deepcopy
from importlib.metadata import version

import pytest
from click.testing import CliRunner

from tests.api.breaking import breaks
from tests.api.freeze import freeze
from tests.api.frozen import Released, read_json, versions
from tests.api.item_keys import changed_keys, keys_of, sample
from tests.api.names import broken_names, public_names
from tests.api.openapi import examples

each_version = pytest.mark.parametrize("released", versions(), ids=str)
GONE = object()

HOOK = "paths|/v1/calculations/hook|post"
INPUT = "components|schemas|HookInput"
HOIST = "components|schemas|HoistInput|properties"
SUMMARY = "components|schemas|ReportSummary"
LIST = "paths|/v1/reports|get"


@pytest.fixture(scope="module")
def names(server):
    return public_names(server)


@each_version
def test_the_api_breaks_no_client(released, document):
    assert breaks(read_json(released.openapi), document) == []


@each_version
def test_every_public_name_is_kept(released, names):
    assert broken_names(set(released.names.read_text(encoding="utf-8").splitlines()), names) == []


@each_version
def test_each_example_of_that_version_is_still_taken(released, server):
    for id, example in examples(read_json(released.openapi)).items():
        response = server.post(f"/v1/calculations/{id}", json=example)
        assert response.status_code == 200, response.text


def test_the_same_items_keep_their_keys(server):
    with_keys = (released for released in versions() if released.version != "0.1.0")
    for released in with_keys:
        for id, frozen in read_json(released.item_keys).items():
            today = keys_of(server, id, frozen["design"])
            assert changed_keys(frozen, today) == [], f"{id} of {released}"


def test_a_planted_change_of_keys_is_found_and_a_mended_size_is_not(server, document):
    frozen = sample(server, {"hoist": examples(document)["hoist"]})["hoist"]
    today = keys_of(server, "hoist", frozen["design"])
    assert changed_keys(frozen, today) == []
    today["assemblies"][""] = "another"
    assert changed_keys(frozen, today) == ["the machine"]
    nut = next(line for line in today["lines"] if line["role"] == "nut")
    nut |= {"item_key": "another", "sizes": nut["sizes"] | {"chamfer_mm": 2}}
    assert changed_keys(frozen, today) == ["hook_block.nut", "the machine"]
    nut["sizes"] = {name: size + 1 for name, size in nut["sizes"].items()}
    assert changed_keys(frozen, today) == []


def test_freezing_leaves_a_frozen_version_alone(tmp_path):
    frozen = Released(version("polispast"), tmp_path)
    frozen.folder.mkdir()
    frozen.openapi.write_text("as released")
    result = CliRunner().invoke(freeze, ["--into", tmp_path])
    assert result.exit_code == 1
    assert "--overwrite" in result.output
    assert [path.read_text() for path in frozen.folder.iterdir()] == ["as released"]


@pytest.fixture(scope="module")
def breaks_after():
    """What is found after a value of the first document is replaced, mapped or taken away."""
    first = read_json(Released("0.1.0").openapi)
    kept = ("hook", "hoist", "reports", "bom.csv", "openapi.json", "recheck")
    first["paths"] = {path: item for path, item in first["paths"].items() if path.endswith(kept)}

    def changed(node, keys, value):
        node, key = node.copy(), int(keys[0]) if isinstance(node, list) else keys[0]
        if keys[1:]:
            node[key] = changed(node[key], keys[1:], value)
        elif value is GONE:
            del node[key]
        else:
            node[key] = value(deepcopy(node[key])) if callable(value) else value
        return node

    return lambda place, value: breaks(first, changed(first, place.split("|"), value))


@pytest.mark.parametrize(
    ("place", "value", "told"),
    [
        ("paths|/v1/calculations/hook", GONE, "POST /v1/calculations/hook: removed"),
        (LIST, GONE, "GET /v1/reports: removed"),
        (f"{HOOK}|operationId", "hook", "operationId: changed"),
        ("paths|/v1/openapi.json|get|security", GONE, "key: now required"),
        (f"{LIST}|parameters|0", GONE, "query reference: removed"),
        (f"{LIST}|parameters|0|required", True, "query reference: now required"),
        (f"{LIST}|parameters|0|schema|maxLength", 20, "query reference: range narrowed"),
        (f"{LIST}|parameters|1|schema|enum", ["pass"], "query verdict: option fail removed"),
        (f"{LIST}|parameters|6|schema|default", 5, "query limit: default changed"),
        (
            "paths|/v1/reports/{report_id}/recheck|post|requestBody|required",
            True,
            "body: now required",
        ),
        (f"{INPUT}|properties|hook", GONE, "body.hook: removed"),
        (f"{INPUT}|properties|hook|anyOf|1", GONE, "body.hook: type object removed"),
        (f"{INPUT}|required", lambda names: [*names, "hook"], "body.hook: now required"),
        (f"{HOIST}|capacity_t|type", "integer", "body.capacity_t: type number removed"),
        (f"{HOIST}|capacity_t|maximum", 20, "body.capacity_t: range narrowed"),
        (f"{HOIST}|capacity_t|minimum", 0.5, "body.capacity_t: range narrowed"),
        (f"{HOIST}|reeving_ratio|exclusiveMinimum", 1, "body.reeving_ratio: range narrowed"),
        (f"{HOIST}|duty|enum", ["M5"], "body.duty: narrowed to options"),
        (f"{HOIST}|drive_type|enum", ["electric"], "drive_type: option hydraulic removed"),
        (f"{HOIST}|rope|anyOf|0|properties|rope_factor", GONE, "body.rope.rope_factor: removed"),
        (f"{HOIST}|drive|anyOf|0|properties|brake", {"type": "null"}, "body.drive."),
        (f"{HOOK}|responses|422", GONE, "hook 422: removed"),
        ("paths|/v1/reports|post|responses|201|headers", {}, "201 header Location: removed"),
        ("paths|/v1/reports/{report_id}/bom.csv|get|responses|200|content", {}, "csv: removed"),
        (f"{SUMMARY}|properties|verdict", GONE, "200.items[].verdict: removed"),
        (f"{SUMMARY}|properties|title|type", ["string", "null"], "201.title: may now be null"),
        (f"{SUMMARY}|required", [], "201.id: may now be missing"),
        ("components|schemas|Check|properties|limit|type", "integer", "limit: type number removed"),
        ("components|schemas|AnswerHead|properties|design", GONE, "200.design: removed"),
        ("components|schemas|Problem|properties|code", GONE, "422.code: removed"),
        ("components|schemas|RopeResults|properties", {}, "200.sections.rope.results."),
        ("components|schemas|KeyInput", GONE, "schema KeyInput: removed"),
    ],
)
def test_a_planted_break_is_found(breaks_after, place, value, told):
    found = breaks_after(place, value)
    assert any(told in line for line in found), found


@pytest.mark.parametrize(
    ("place", "value"),
    [
        ("paths|/v1/cranes", {"get": {"responses": {}}}),
        (f"{LIST}|parameters", lambda old: [{"in": "query", "name": "q", "schema": {}}, *old]),
        (f"{HOOK}|responses|409", {"description": "Conflict"}),
        (f"{HOOK}|summary", "Other words"),
        (f"{INPUT}|properties|latch", {"type": "boolean"}),
        (f"{INPUT}|required", []),
        (f"{HOIST}|capacity_t|maximum", 5000),
        (f"{HOIST}|reeving_ratio|type", "number"),
        (f"{HOIST}|duty", lambda old: {"anyOf": [{"type": "object"}, old]}),
        (f"{HOIST}|drive_type|enum", lambda old: [*old, "manual"]),
        (f"{HOIST}|drive|anyOf", lambda old: old[::-1]),
        (f"{SUMMARY}|properties|signed_by", {"type": "string"}),
    ],
)
def test_an_addition_is_no_break(breaks_after, place, value):
    assert breaks_after(place, value) == []


@pytest.mark.parametrize(
    "name",
    [
        "calculation hook check shank_tension",
        "calculation hook part hook",
        "calculation hoist bill role rope",
        "calculation hoist input duty=M5",
        "table ropes column breaking_force_kn",
        "problem unknown_report",
        "polispast catalog import",
        "polispast serve --data-dir",
        "polispast catalog import --mode=replace",
        "variable POLISPAST_API_KEYS",
        "variable POLISPAST_DATA_DIR",
        "variable POLISPAST_RATE_PER_S",
    ],
)
def test_a_lost_name_is_found(names, name):
    assert broken_names(names, names - {name}) == [f"{name}: removed"]


def test_only_a_new_command_may_require_something_new(names):
    assert broken_names(names, names | {"polispast sign", "polispast sign requires --by"}) == []
    demand = "polispast serve requires --port"
    assert broken_names(names, names | {demand}) == [demand]
