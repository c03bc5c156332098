import json
import re
import shutil
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

import pytest

from tests.api import guide
from tests.api.files import pdf_text
from tests.api.names import ROOT, problem_codes
from tests.servers import CALCULATE, CRANE, INPUT


@pytest.fixture(scope="module")
def hoist(server):
    return server.post(CALCULATE, json=INPUT).json()


@pytest.fixture
def unreliable(server):
    """A way to the server that loses the first answer, and puts a 503 in place of the second."""
    passed = []

    class Relay(BaseHTTPRequestHandler):
        def relay(self):
            body = self.rfile.read(int(self.headers["Content-Length"] or 0))
            answer = server.anonymous.request(
                self.command, self.path, data=body, headers=self.headers
            )
            passed.append(self.path)
            if len(passed) > 1:
                self.send_response(503 if len(passed) == 2 else answer.status_code)
                self.send_header("Content-Type", answer.headers["Content-Type"])
                self.send_header("Retry-After", "1")
                self.end_headers()
                self.wfile.write(answer.content)

        do_GET = do_POST = relay

    with HTTPServer(("127.0.0.1", 0), Relay) as relay:
        Thread(target=relay.serve_forever).start()
        yield f"http://127.0.0.1:{relay.server_port}", passed
        relay.shutdown()


def reports(server, reference):
    return server.get("/v1/reports", params={"reference": reference}).json()["items"]


@pytest.mark.skipif(not (shutil.which("curl") and shutil.which("jq")), reason="needs curl and jq")
def test_the_curl_examples_lead_to_a_report_its_pdf_and_its_parts(server, hoist, tmp_path):
    printed = guide.run("sh", url=server.url, key=server.api_key, folder=tmp_path)
    rope = hoist["parts"]["rope"]["designation"]
    second, first = reports(server, "1042")
    stored = json.loads((tmp_path / "report.json").read_bytes())
    assert first == stored | {"superseded_by": second["id"]}
    assert "replaced\tdrum\t" in printed
    assert f"{second['id']}\t1042\tB\tpass" in printed
    assert rope in pdf_text((tmp_path / "hoist.pdf").read_bytes())
    assert f"rope\t{rope}\t" in printed
    assert '"changed": false' in printed


def test_the_python_examples_store_one_report_though_answers_are_lost(
    server, hoist, unreliable, tmp_path
):
    url, passed = unreliable
    printed = guide.run("python", url=url, key=server.api_key, folder=tmp_path)
    assert passed.count("/v1/reports") == 3
    assert len(reports(server, "1043")) == 1
    assert "Hoist of crane 1043" in pdf_text((tmp_path / "hoist.pdf").read_bytes())
    assert f"gearbox\t{hoist['parts']['gearbox']['designation']}\t1\tpcs" in printed
    assert printed.endswith(guide.blocks("text"))


@pytest.mark.client
def test_a_generated_client_designs_a_crane_and_downloads_its_pdf(server, tmp_path):
    crane = server.post("/v1/calculations/overhead-crane", json=CRANE).json()
    place = {"url": server.url, "key": server.api_key, "folder": tmp_path}
    (tmp_path / "client.yaml").write_text(guide.blocks("yaml", guide.CLIENT))
    guide.run("sh", guide.CLIENT, **place)
    verdict, rope, mass_kg = guide.run("python", guide.CLIENT, **place).split()
    assert (verdict, rope) == ("pass", crane["sections"]["hoist"]["parts"]["rope"]["designation"])
    assert float(mass_kg) == crane["results"]["crane_mass_kg"]
    assert rope in pdf_text((tmp_path / "crane.pdf").read_bytes())


def codes_in(rows):
    return set(re.findall(r"`(\w+)`", " ".join(rows)))


def test_the_table_of_problems_has_every_code_and_no_other():
    listed = re.findall(r"^\| \d[\d, ]+ \|(.*?)\|", guide.SECTIONS["Errors"], re.MULTILINE)
    assert codes_in(listed) == problem_codes()


def test_each_listed_code_of_a_field_exists():
    listed = codes_in(re.findall(r"^\| (`(?!code).*?)\|", guide.SECTIONS["Errors"], re.MULTILINE))
    source = "".join(p.read_text(encoding="utf-8") for p in (ROOT / "services").rglob("*.py"))
    assert "unknown_part" in listed
    assert [code for code in listed if f'"{code}"' not in source] == []
