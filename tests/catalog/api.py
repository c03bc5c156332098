"""The catalog's API in the words of a test, and files to send to it."""

from io import BytesIO

from openpyxl import Workbook

from polispast_cli.connection import Client
from tests.servers import ADMIN_KEY

ROPE = "2688-15-1770"


class CatalogApi(Client):
    def __init__(self, url, database_url):
        super().__init__(url, ADMIN_KEY)
        self.database_url = database_url

    def read(self, path, **query):
        response = self.get(f"/v1/catalog/{path}", params=query)
        assert response.status_code == 200, response.text
        return response.json()

    def current(self):
        return self.read("releases", limit=0)["current"]

    def rows(self, table, **query):
        return self.read(f"tables/{table}/rows", **{"limit": 10_000, **query})["items"]

    def row(self, table, designation, **query):
        [row] = self.rows(table, designation=designation, **query)
        return row

    def export(self, table, form, **query):
        path = f"/v1/catalog/tables/{table}/rows"
        return self.get(path, params={"format": form, "limit": 10_000, **query}).content

    def send_file(self, table, file, **query):
        """`file` is bytes, a text, or rows for JSON."""
        file = file.encode() if isinstance(file, str) else file
        body = {"data": file} if isinstance(file, bytes) else {"json": file}
        return self.post(f"/v1/catalog/tables/{table}/imports", params=query, **body)

    def imported(self, table, file, **query):
        response = self.send_file(table, file, **query)
        assert response.status_code == 200, response.text
        return response.json()

    def errors(self, table, file, **query):
        """The faults for which a file is refused, having changed nothing."""
        before = self.current()
        response = self.send_file(table, file, **query)
        assert response.status_code == 422, response.text
        assert self.current() == before
        return response.json()["errors"]

    def refused(self, table, file, **query):
        return [(e.get("row"), e["field"], e["code"]) for e in self.errors(table, file, **query)]

    def activate(self, release, **body):
        return self.put("/v1/catalog/releases/current", json={"release": release, **body})


def counts(answer):
    return answer["added"], answer["changed"], answer["removed"]


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    file = BytesIO()
    book.save(file)
    return file.getvalue()
