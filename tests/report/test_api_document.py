import subprocess
import sys

from polispast_report.api_document import merge


def test_one_document_describes_all_three_services_without_a_key(server):
    document = server.anonymous.get("/v1/openapi.json").json()
    assert {
        "/v1/calculations",
        "/v1/catalog/releases/current",
        "/v1/reports",
        "/v1/reports/{report_id}/drawing.dxf",
        "/v1/openapi.json",
    } <= document["paths"].keys()
    operations = [
        operation["operationId"]
        for path in document["paths"].values()
        for method, operation in path.items()
        if method != "parameters"
    ]
    assert len(operations) == len(set(operations))


def test_schemas_of_one_name_keep_their_own_meanings():
    def service(path, item_type):
        schemas = {
            "Page": {"items": {"$ref": "#/components/schemas/Item"}},
            "Item": {"type": item_type},
            "Problem": {"type": "object"},
        }
        paths = {path: {"$ref": "#/components/schemas/Page"}}
        shared = {"openapi": "3.1.0", "info": {}, "security": []}
        return shared | {"paths": paths, "components": {"schemas": schemas}}

    merged = merge({"calc": service("/a", "string"), "report": service("/b", "number")})
    schemas = merged["components"]["schemas"]

    def item_type(path):
        page = schemas[merged["paths"][path]["$ref"].rpartition("/")[2]]
        return schemas[page["items"]["$ref"].rpartition("/")[2]]["type"]

    assert (item_type("/a"), item_type("/b")) == ("string", "number")
    assert "ReportProblem" not in schemas


def test_the_service_starts_without_its_renderers():
    heavy = "{'typst', 'docx', 'ezdxf', 'openpyxl'}"
    script = f"import sys, polispast_report.app; print(sorted({heavy} & sys.modules.keys()))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "[]\n"
