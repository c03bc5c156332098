"""`polispast run`, `limit`, `alternatives`, `batch` and `list`."""

import json
import subprocess

import openpyxl
import pytest
from click.testing import CliRunner

from polispast_calc.methods import CALCULATIONS
from polispast_cli.main import main
from tests.servers import CRANE, POLISPAST, environment

HOIST = ["capacity_t=10", "lift_height_m=12", "hoist_speed_m_min=8", "duty=M5"]


@pytest.fixture
def polispast(server):
    def call(*arguments, **options):
        where = ["--url", server.url, "--key", server.api_key]
        return CliRunner().invoke(main, [*map(str, arguments), *where], **options)

    return call


def test_a_hoist_and_its_pdf_need_no_server(new_data_dir, tmp_path):
    done = subprocess.run(
        [POLISPAST, "run", "hoist", *HOIST, "-o", "hoist.pdf", "--data-dir", new_data_dir()],
        cwd=tmp_path,
        env=environment(),
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    assert "PASS" in done.stdout.splitlines()[0]
    assert "2688-13-1570" in done.stdout
    assert ", failed: 0" in done.stdout
    assert (tmp_path / "hoist.pdf").read_bytes().startswith(b"%PDF")


def test_like_parts_are_told_apart_by_their_sections(polispast):
    words = " ".join(polispast("run", "hoist", *HOIST).stdout.split())
    assert "Steel (Forged single hook) 20 " in words


def test_a_part_that_two_mechanisms_share_is_listed_for_both(polispast):
    said = polispast("run", "overhead-crane", *(f"{n}={v}" for n, v in CRANE.items())).stdout
    assert "Steel (Forged single hook)" in said
    for mechanism in ("trolley", "bridge"):
        assert f"Brake (Travel mechanism of the {mechanism})" in said
        assert f"! {mechanism}_travel.drive: The travel brake is to be set" in said


def test_a_design_that_fails_exits_with_1_and_shows_the_check(polispast):
    done = polispast("run", "hook", "capacity_t=10,001", "duty=M5", "hook=16")
    assert done.exit_code == 2  # 10.001 or 10001
    done = polispast("run", "hook", "capacity_t=10.0001", "duty=M5", "hook=16")
    assert done.exit_code == 1
    (line,) = (line for line in done.stdout.splitlines() if line.startswith("  rated_capacity"))
    assert "10.0001 ≤ 10 t" in line
    assert line.endswith("101 %  FAIL")


def test_a_refusal_exits_with_2_and_names_each_field(polispast):
    done = polispast("run", "hook", "capacity_kg=10", "duty=3m")
    assert done.exit_code == 2
    assert [line.split(":")[0].strip() for line in done.stderr.splitlines()[1:]] == [
        "capacity_t",
        "duty",
        "capacity_kg",
    ]


def test_assignments_nest_and_go_over_the_input_file(polispast):
    filed = {"capacity_t": 5, "duty": "M6", "drum": {"wall": {"material": "20", "wall_mm": 9}}}
    assignments = [*HOIST, "drum.wall.wall_mm=20", "rope=2688-15-1770", "rope.rope_factor=5,5"]
    done = polispast("run", "hoist", *assignments, "-i", "-", "--json", input=json.dumps(filed))
    understood = json.loads(done.stdout)["input"]
    assert (understood["capacity_t"], understood["duty"]) == (10, "M5")
    assert understood["drum"] == {"wall": {"material": "20", "wall_mm": 20}}
    assert understood["rope"] == {"rope": "2688-15-1770", "rope_factor": 5.5}


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        (["capacity_t"], "NAME=VALUE"),
        (["duty=M5", "duty=M6"], "twice"),
        (["-o", "note.txt"], ".pdf"),
        (["-o", "nowhere/note.pdf"], "no folder"),
    ],
)
def test_a_bad_argument_is_explained(polispast, arguments, advice):
    done = polispast("run", "hook", *arguments)
    assert done.exit_code == 2
    assert advice in done.stderr


def test_the_summary_comes_in_russian(polispast):
    done = polispast("run", "hook", "capacity_t=10", "duty=M5", "--lang", "ru")
    assert "49,87 МПа" in done.stdout


def test_limit_prints_the_value_and_what_gives_first(polispast):
    done = polispast("limit", "hook", "capacity_t=9", "duty=M5", "--vary", "capacity_t")
    assert done.stdout.startswith("capacity_t can go to 10. Beyond that rated_capacity fails.")


def test_alternatives_are_listed_lightest_first(polispast):
    header, *lines = polispast("alternatives", *HOIST).stdout.split("\n\n")[0].splitlines()
    masses = [float(line.split()[0]) for line in lines]
    assert header.startswith("mass_kg")
    assert len(masses) > 1
    assert masses == sorted(masses)


@pytest.mark.parametrize("suffix", [".xlsx", ".json"])
def test_batch_saves_every_row_and_counts_them(polispast, tmp_path, suffix):
    (tmp_path / "in.csv").write_text("capacity_t;duty;hook\n5;M5;\n8;M6;13\nx;M5;\n")
    output = tmp_path / f"out{suffix}"
    done = polispast("batch", "hook", tmp_path / "in.csv", "-o", output)
    assert (done.exit_code, done.stdout[:26]) == (2, "1 pass, 1 fail, 1 refused;")
    if suffix == ".json":
        verdicts = [
            item.get("verdict", "refused") for item in json.loads(output.read_text())["items"]
        ]
    else:
        verdicts = [cell.value for cell in openpyxl.load_workbook(output).active["E"][1:]]
    assert verdicts == ["pass", "fail", "refused"]


def test_run_saves_the_note_in_the_length_asked_for(polispast, tmp_path):
    for detail in ("brief", "full"):
        saved = ("-o", tmp_path / f"{detail}.html", "-o", tmp_path / "bill.csv")
        done = polispast("run", "hook", "capacity_t=10", "duty=M5", *saved, "--detail", detail)
        assert done.exit_code == 0
    brief, full = ((tmp_path / f"{detail}.html").read_text() for detail in ("brief", "full"))
    assert "Table of checks" in full and "Table of checks" not in brief


def test_list_shows_the_calculations_and_one_s_inputs_with_a_command_to_try(polispast):
    assert len(polispast("list").stdout.splitlines()) == len(CALCULATIONS)
    described = polispast("list", "hoist").stdout
    assert "drum.wall.wall_mm" in described
    assert described.splitlines()[-1] == f"polispast run hoist {' '.join(HOIST)}"
