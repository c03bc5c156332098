"""The CPU time in which a small file that unfolds past a limit is answered, in each format."""

import struct
import time
from collections.abc import Callable, Iterator

from benchmarks.servers import Servers
from benchmarks.table import Row, duration
from polispast_common.faults import Fault, Faults
from polispast_common.problems import Problem
from tests.reading.sending import batch
from tests.reading.workbooks import ods_package, ods_table, parts_of, xlsx, zipped

TARGET_S = 3

_HEADER = ["capacity_t", "duty"]
_SHEET = "xl/worksheets/sheet1.xml"
_LAST_ROW = 1_048_575


def _xlsx(rows: bytes = b"", strings: bytes = b"", after: bytes = b"") -> bytes:
    parts = parts_of(xlsx([_HEADER, [5, "M5"]]))
    parts[_SHEET] = parts[_SHEET].replace(b"</sheetData>", rows + b"</sheetData>" + after)
    if strings:
        parts["xl/sharedStrings.xml"] = b"<sst>%s</sst>" % strings
    return zipped(parts)


def _ods(rows: str) -> bytes:
    texts = (
        "".join(f"<table:table-cell><text:p>{text}</text:p></table:table-cell>" for text in row)
        for row in (_HEADER, [5, "M5"])
    )
    return ods_package(ods_table("Data", "".join(map(_ods_row, texts)) + rows))


def _ods_row(cells: str, repeated: int = 1) -> str:
    repeat = f' table:number-rows-repeated="{repeated}"' * (repeated > 1)
    return f"<table:table-row{repeat}>{cells}</table:table-row>"


def _ods_number(repeated: int) -> str:
    return (
        f'<table:table-cell table:number-columns-repeated="{repeated}" '
        'office:value-type="float" office:value="1"/>'
    )


def _record(kind: int, body: bytes) -> bytes:
    return struct.pack("<HH", kind, len(body)) + body


def _xls(rows: bytes = b"", strings: int = 0) -> bytes:
    """The records alone, which xlrd reads as it does a compound file's stream."""
    start = [_record(0x809, struct.pack("<HH12x", 0x600, kind)) for kind in (0x5, 0x10)]
    end, labels = _record(0xA, b""), b""
    for row, texts in enumerate((_HEADER, ["5", "M5"])):
        for column, text in enumerate(texts):
            place = struct.pack("<HHHHB", row, column, 0, len(text), 0)
            labels += _record(0x204, place + text.encode())
    font = _record(0x31, struct.pack("<14xBB", 1, 0) + b"A")
    shared = _record(0xFC, struct.pack("<II", strings, strings))
    shared += _record(0x3C, b"\1\0\0a" * 2000) * (strings // 2000)
    head = start[0] + font + _record(0xE0, bytes(20)) + shared
    sheet = _record(0x85, struct.pack("<IH2B", len(head) + 17, 0, 1, 0) + b"A")
    return head + sheet + end + start[1] + labels + rows + end


def _xls_rows(kind: int, cell: bytes, rows: int, cells: int) -> bytes:
    return b"".join(
        _record(kind, struct.pack("<HH", row, 0) + cell * cells + struct.pack("<H", cells - 1))
        for row in range(2, rows)
    )


def _formatted_rows() -> bytes:
    row = b'<row r="%d"><c r="A%d" s="0"/><c r="B%d" s="0"/></row>'
    return b"".join(row % (n, n, n) for n in range(3, _LAST_ROW))


_LAST_ORDER = b'<row r="1048576"><c r="A1048576"><v>5</v></c></row>'
_ALL_MERGED = b'<mergeCells><mergeCell ref="C1:XFD1048576"/></mergeCells>'
_XLS_NUMBER = struct.pack("<Hi", 0, 6)

FILES: dict[str, Callable[[], bytes]] = {
    "5 million cells, CSV": lambda: b"capacity_t,duty\n" + (b"1," * 999 + b"1\n") * 5000,
    "5 million cells, XLSX": lambda: _xlsx((b"<row>%s</row>" % (b"<c><v>1</v></c>" * 1000)) * 5000),
    "5 million cells, XLS": lambda: _xls(_xls_rows(0xBD, _XLS_NUMBER, 20_000, 250)),
    "5 million cells, ODS": lambda: _ods(_ods_row(_ods_number(1000)) * 5000),
    "a million rows, CSV": lambda: b"capacity_t,duty\n" + b"5,M5\n" * 10**6,
    "a million rows, XLSX": lambda: _xlsx(b"<row><c><v>1</v></c></row>" * 10**6),
    "65 536 rows, XLS": lambda: _xls(_xls_rows(0xBD, _XLS_NUMBER, 65_536, 10)),
    "a million rows, ODS": lambda: _ods(_ods_row(_ods_number(2), 10**6)),
    "5 million shared strings, XLSX": lambda: _xlsx(strings=b"<si><t>a</t></si>" * 5_000_000),
    "5 million shared strings, XLS": lambda: _xls(strings=5_000_000),
    "empty rows to the last, CSV": lambda: b"capacity_t,duty\n5,M5\n" + b",\n" * (_LAST_ROW - 2),
    "formatted empty rows to the last, XLSX": lambda: _xlsx(_formatted_rows()),
    "the same with a figure in the last, XLSX": lambda: _xlsx(_formatted_rows() + _LAST_ORDER),
    "formatted empty rows to the last, XLS": lambda: _xls(_xls_rows(0xBE, b"\0\0", 65_536, 200)),
    "formatted empty rows to the last, ODS": lambda: _ods(_ods_row("<table:table-cell/>") * 10**6),
    "the whole sheet merged, XLSX": lambda: _xlsx(after=_ALL_MERGED),
}


def measure(name: str) -> tuple[float, str]:
    """The CPU seconds, and what the answer is."""
    file = FILES[name]()
    start = time.process_time()
    try:
        outcome = f"{batch(file, 'hook').size} read"
    except (Problem, Fault) as refusal:
        outcome = refusal.code
    except Faults as refusal:
        outcome = refusal.faults[0].code
    return time.process_time() - start, outcome


def oversize(servers: Servers) -> Iterator[Row]:
    batch(xlsx([_HEADER]), "hook")
    seconds, name = max((measure(name)[0], name) for name in FILES)
    yield Row(
        f"The slowest of {len(FILES)} outsize batch files, CPU",
        duration(seconds),
        name,
        target=f"≤ {TARGET_S} s",
        met=seconds <= TARGET_S,
    )
