"""One table, written in random ordinary forms, always reads the same."""

import csv
from io import StringIO
from random import Random

import pytest

from tests.reading.sending import imported
from tests.reading.workbooks import WRITERS, Shown

NAMES = ["designation", "torque_nm", "brake_wheel_mm", "inertia_kg_m2", "mass_kg", "source"]
ROWS = [
    ["Б-1250", 1250, 300, 1.12, 45.5, "Каталог; с. 5"],
    ["Б-2000", 2000, 300, 1.5, 62, "Каталог; с. 5"],
    ["Б-16000", 16000, None, 12.5, 410, 'Паспорт "7", с. 6'],
]
LABELS = {
    "designation": ["Designation", "Обозначение", "ПОЗНАЧЕННЯ"],
    "torque_nm": ["Rated torque", "Номинальный момент", "Момент номинальный"],
    "brake_wheel_mm": ["Brake wheel diameter", "Диаметр тормозного шкива"],
    "inertia_kg_m2": ["Moment of inertia", "Момент інерції"],
    "mass_kg": ["Mass", "Масса", "Маса*"],
    "source": ["Source", "Источник"],
}
# How many of each make one of the column's own.
UNITS = {
    "torque_nm": [("Н·м", 1), ("Nm", 1), ("кН·м", 0.001), ("daN*m", 0.1)],
    "brake_wheel_mm": [("мм", 1), ("см", 0.1), ("m", 0.001)],
    "inertia_kg_m2": [("кг·м2", 1), ("kg m^2", 1), ("кг·см2", 10_000)],
    "mass_kg": [("кг", 1), ("г", 1000), ("t", 0.001)],
}


def column(random, index, has_formats, has_units_row, mark):
    """Its heading, its cell in the row of units, and its cells."""
    name, values = NAMES[index], [row[index] for row in ROWS]
    heading = random.choice([name, *LABELS[name]])
    if name not in UNITS:
        return heading, None, values
    unit, scale = random.choice(UNITS[name])
    place = random.choice(["heading", "cell", *["format"] * has_formats, *["row"] * has_units_row])

    def cell(value):
        value = float(f"{value * scale:.12g}")
        if place == "format":
            return Shown(value, f" {unit}")
        text = f"{value:,.12g}".replace(",", random.choice(["", " ", "\u00a0"])).replace(".", mark)
        text += "0" * (text[-4:-3] == mark)  # or it could be a thousand
        return f"{text} {unit}" if place == "cell" else value if has_formats else text

    if place == "heading":
        heading = random.choice(["{}, {}", "{} ({})", "{},\n{}, не более", "{} [{}]"]).format(
            heading, unit
        )
    cells = [cell(value) if value else random.choice([None, "—"]) for value in values]
    return heading, unit if place == "row" else None, cells


def written(random):
    write = random.choice([None, None, *WRITERS])
    style = bool(write), random.random() < 0.5, random.choice(".,")
    columns = [column(random, index, *style) for index in random.sample(range(6), 6)]
    if random.random() < 0.5:
        columns.insert(0, ("№ п/п", None, [1, 2, 3]))
    header, units, *rows = map(list, zip(*([h, u, *cells] for h, u, cells in columns), strict=True))
    repeated = [i for i, (_, _, cells) in enumerate(columns) if cells[0] == cells[1]]
    if random.random() < 0.2:
        table = [list(line) for line in zip(header, *[units] * any(units), *rows, strict=True)]
        return write(table) if write else as_csv(random, table)
    above = random.choice([[], [["Муфты, склад 2"], []]])
    table = [*above, header, *[units] * any(units), *random.choice([[], [["Муфты упругие"]]])]
    merged = []
    for index in repeated:
        rows[1][index] = random.choice([rows[1][index], "»", "то же", *[None] * bool(write)])
        letter = "ABCDEFG"[index]
        merged += [f"{letter}{len(table) + 1}:{letter}{len(table) + 2}"] * (rows[1][index] is None)
    table += [*rows, *random.choice([[], [[], ["* Масса с полумуфтами"]]])]
    return write(table, merged) if write else as_csv(random, table)


def as_csv(random, table):
    file, width = StringIO(), max(map(len, table))
    csv.writer(
        file,
        delimiter=random.choice(";,\t"),
        lineterminator=random.choice(["\n", "\r\n"]),
        quoting=random.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    ).writerows(row + [None] * (width - len(row)) for row in table)
    return file.getvalue().encode(random.choice(["utf-8", "utf-8-sig", "utf-16", "cp1251"]))


@pytest.mark.parametrize("seeds", [range(75), range(75, 150)], ids=str)
def test_a_table_reads_the_same_in_any_ordinary_form(seeds):
    for seed in seeds:
        rows = imported("couplings", written(Random(seed))).rows.values()
        assert [[row[name] for name in NAMES] for row in rows] == ROWS, seed
