"""The public routes, but for each calculation's own two."""

_FILES = ("report.html", "report.pdf", "report.docx", "bom.json", "bom.csv", "bom.xlsx")
_FILES += ("specification.pdf", "specification.docx")
ROUTES = {
    "GET /v1/openapi.json",
    "GET /v1/calculations",
    "GET /v1/calculations/{id}",
    "POST /v1/calculations/{id}",
    "POST /v1/calculations/{id}/batch",
    "POST /v1/calculations/{id}/limit",
    "POST /v1/calculations/{id}/repair",
    "POST /v1/calculations/hoist/alternatives",
    "GET /v1/catalog/tables",
    "GET /v1/catalog/tables/{table}",
    "GET /v1/catalog/tables/{table}/rows",
    "POST /v1/catalog/tables/{table}/imports",
    "GET /v1/catalog/releases",
    "GET /v1/catalog/releases/current",
    "PUT /v1/catalog/releases/current",
    "GET /v1/catalog/releases/shipped",
    "POST /v1/catalog/confirmations",
    "GET /v1/catalog/releases/{release}",
    "GET /v1/catalog/releases/{release}/diff/{other}",
    "POST /v1/reports",
    "GET /v1/reports",
    "POST /v1/reports/recheck",
    "GET /v1/reports/{report_id}",
    "GET /v1/reports/{report_id}/diff/{other}",
    "POST /v1/reports/{report_id}/recheck",
    *(f"GET /v1/reports/{{report_id}}/{name}" for name in (*_FILES, "drawing.dxf")),
}
