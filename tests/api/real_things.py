"""Real reports, tables, releases and inputs for generated requests, which alone would find none."""

from random import Random

from schemathesis.core import NOT_SET

from polispast_common.dotted import flat, nested
from tests.api.openapi import examples
from tests.report.orders import HOIST, OVERLOADED_HOOK, make


class RealThings:
    def __init__(self, server, document):
        self._server, self._examples = server, examples(document)
        self._reports = [make(server, one)["id"] for one in (HOIST, OVERLOADED_HOOK)]
        shipped = server.get("/v1/catalog/releases/current").json()
        self._shipped = shipped["release"]
        self._tables = {name: table for name, table in shipped["tables"].items() if table["rows"]}
        derated = [{"designation": "2688-13-1570", "breaking_force_kn": 70}]
        imported = server.admin.post("/v1/catalog/tables/ropes/imports", json=derated).json()
        self._releases = [self._shipped, imported["release"]]
        self.roll_back()

    def roll_back(self):
        body = {"release": self._shipped}
        self._server.admin.put("/v1/catalog/releases/current", json=body).raise_for_status()

    def example(self, operation):
        """A request that must succeed."""
        path = {"id": "hook", "table": "ropes", "report_id": self._reports[0]}
        path |= {"release": self._shipped, "other": self._releases[1]}
        return self._case(operation, path, {}, {}, Random(0), [])

    def version_of(self, case, random):
        """A real request, with some of the generated values in it."""
        path = {
            "id": random.choice(list(self._examples)),
            "table": random.choice(list(self._tables)),
            "report_id": random.choice(self._reports),
            "release": random.choice(self._releases),
            "other": random.choice(self._releases),
        }
        listed = {parameter.name for parameter in case.operation.query}
        query = _some({n: v for n, v in (case.query or {}).items() if n in listed}, random)
        if "release" in query:
            query["release"] = path["release"]
        if case.path.endswith("/rows") and random.random() < 0.5:
            column, cell = random.choice(list(self._row(path["table"], random).items()))
            query[column + random.choice(["", "", ".gte", ".lt"])] = cell
        generated = [pair for pair in flat(case.body) if pair[0]]
        aimed = self._case(case.operation, path, query, case.headers, random, generated)
        if case.media_type not in (None, "application/json"):  # a file, sent as it was generated
            aimed.body, aimed.media_type = case.body, case.media_type
        return aimed

    def _case(self, operation, path, query, headers, random, generated):
        if "{report_id}" in operation.path:
            path = path | {"other": random.choice(self._reports)}
        body = self._body(operation, path, random, generated) if operation.body else NOT_SET
        return operation.Case(
            path_parameters={n: v for n, v in path.items() if f"{{{n}}}" in operation.path},
            query=query,
            headers=headers,
            body=body,
            media_type="application/json" if operation.body else None,
        )

    def _body(self, operation, path, random, generated):
        def with_own_fields(good):
            """For a body whose fields Schemathesis knows."""
            chosen = random.sample(generated, min(len(generated), random.randint(0, 2)))
            return _overlaid(good, chosen)

        def with_any_value(good):
            """For one whose fields it does not."""
            if not generated or random.random() < 0.4:
                return good
            return good | {random.choice(list(good)): random.choice(generated)[1]}

        example = self._examples[path["id"]]
        match operation.path.rpartition("/")[2]:
            case "{id}":
                return with_any_value(example)
            case "batch":
                return {"inputs": [example, with_any_value(example)]}
            case "limit":
                numbers = [name for name, value in flat(example) if type(value) in (int, float)]
                vary = random.choice(numbers or list(example))
                return {"input": with_any_value(example), "vary": vary}
            case "repair":
                return {"input": with_any_value(example), "keep": random.sample(list(example), 1)}
            case "alternatives":
                return with_own_fields(HOIST["input"] | {"reeving_ratio": 3})
            case "imports":
                return [with_any_value(self._row(path["table"], random))]
            case "confirmations":
                rule = {"table": "rules", "row": self._row("rules", random)["rule"]}
                return with_own_fields({"source": "Report 14"}) | {"rows": [with_any_value(rule)]}
            case "reports":
                entry = {"calculation": path["id"], "input": example}
                return with_own_fields({}) | {"calculations": [entry], "release": path["release"]}
            case "current" | "recheck":
                return with_own_fields({}) | {"release": path["release"]}
            case id:
                return with_own_fields(self._examples[id])

    def _row(self, table, random):
        return random.choice(self._tables[table]["rows"])


def _some(values, random):
    return {name: value for name, value in values.items() if random.random() < 0.5}


def _overlaid(good, pairs):
    """`good` with each value put at its dotted path, in place of whatever is in the way."""
    values = dict(flat(good))
    for path, value in pairs:
        values = {
            other: kept
            for other, kept in values.items()
            if not f"{other}.".startswith(f"{path}.") and not path.startswith(f"{other}.")
        } | {path: value}
    return nested(values.items())
