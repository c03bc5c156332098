import pytest

from tests.workbench.visitor import Visitor

pytestmark = pytest.mark.deploy


def test_the_workbench_works_through_the_gateway_with_only_its_cookie(stack):
    with Visitor(stack.url) as visitor:
        visitor.headers["Origin"] = stack.url  # all that a browser tells on plain HTTP
        assert visitor.open("/").status == 401
        visitor.enter(stack.settings["POLISPAST_API_KEYS"])
        page = visitor.open("/calculations/hoist").hold()
        page = page.calculate({"capacity_t": "8"})
        assert page.curl.startswith(f"curl '{stack.url}/v1/calculations/hoist?")
        assert page.store(_file="report.pdf").content.startswith(b"%PDF")
        for path in ("/catalog/ropes", "/reports", "/docs", "/static/site.css", "/static/note.css"):
            assert visitor.get(path).ok, path
