"""The catalog data that the results rest on, and those among them that must be confirmed."""

from collections.abc import Iterator, Sequence

from polispast_common.answers import (
    Datum,
    Step,
)
from polispast_common.messages import N_, Message
from polispast_db.wording import table_title
from polispast_report.document.blocks import Column, Paragraph, Row, Span, Text
from polispast_report.document.draft import Draft
from polispast_report.document.maths import symbol
from polispast_report.document.numbers import GIVEN_DIGITS, SPACE
from polispast_report.document.parts import data_of
from polispast_report.document.wording import Worded, Wording, uncapitalised

EVIDENCE = {
    "read": (Message("read"), Message("read from the document named")),
    "repaired": (
        Message("repaired"),
        Message("the document is damaged or wrong there, and the figure was restored"),
    ),
    "derived": (Message("derived"), Message("computed by a stated formula")),
    "chosen": (
        Message("chosen"),
        Message("a choice of the method, such as a limit of a search, that no standard sets"),
    ),
    "recalled": (
        Message("recalled"),
        Message("from a language model's memory; check it against the standard before building"),
    ),
    "user": (Message("imported"), Message("from your own import into the catalog")),
}
_MIXED = "mixed"
_STATUSES = EVIDENCE | {
    _MIXED: (
        Message("partly recalled"),
        Message("the figures that the source names as recalled were not read from a document"),
    )
}

_Groups = dict[tuple[str, str, str], dict[str, None]]
"""The labels of the data that share a table or section, a source and an evidence."""


def recalled_rows(calculations: Sequence[Worded]) -> list[Row]:
    """Each once, with its key as a confirmation names it, and a box to tick."""
    rows: dict[tuple[str, str], Row] = {}
    for worded in calculations:
        answer, say = worded
        recalled = [datum for datum in answer["data"] if datum["evidence"] == "recalled"]
        labels = {datum["label"] for datum in recalled}
        named = [step for step in answer["steps"] if step["label"] in labels]
        steps = {(step["section"], step["label"]): step for step in reversed(named)}
        for datum in recalled:
            table, key = datum["table"], datum["row"]
            if (table, key) not in rows:
                name = say.label(datum)
                if table != "rules":
                    name = f"{table_title(table, say.lang)}: {say.stored(datum['label'])}"
                values = list(_values(datum, steps.get((datum["section"], datum["label"])), worded))
                cells: list[Text] = [
                    [name + (" " if table == "rules" else " — ") * bool(values), *values],
                    [say.sources.in_full(datum["source"])],
                    [f"{table}:{key}"],
                    [],
                ]
                rows[table, key] = Row(cells)
    return list(rows.values())


def write_recalled(draft: Draft, rows: Sequence[Row], say: Wording) -> None:
    draft.sentence(
        say(
            Message(
                "These data are from a language model's memory, and not from a document. Check "
                "each against its source and tick it. The command “polispast catalog confirm” "
                "then records the check in the catalog, by the rows' keys."
            )
        )
    )
    columns = [
        Column([say(Message("Data and values"))], 7.9),
        Column([say(Message("Where to look"))], 4.1),
        Column([say(Message("Key of the row"))], 4.4),
        Column([say(Message("Tick"))], 1.1, "center"),
    ]
    lead = N_("They are listed in Table {number}.")
    draft.table(lead, say(Message("Data to be confirmed")), columns, rows)


def write_data(draft: Draft, calculations: Sequence[Worded]) -> None:
    say = calculations[0].say
    table_rows, rules = _grouped(calculations)
    if table_rows:
        lead = N_("The catalog data behind the results are listed in Table {number}.")
        heads = Message("Catalog table"), Message("Rows")
        draft.table(
            lead, say(Message("Catalog rows")), _columns(heads, say), _rows(table_rows, say)
        )
    if rules:
        lead = N_("The coefficients that were taken by default are listed in Table {number}.")
        heads = Message("Calculation"), Message("Coefficients")
        title = say(Message("Default coefficients"))
        draft.table(lead, title, _columns(heads, say), _rows(rules, say))
    met = {evidence for _, _, evidence in (*table_rows, *rules)}
    meanings = [f"{say(n)} — {say(text)}" for key, (n, text) in _STATUSES.items() if key in met]
    if meanings:
        note = Message("Evidence: {meanings}.", meanings="; ".join(meanings))
        draft.add(Paragraph([say(note)], "note"))


def _values(datum: Datum, step: Step | None, worded: Worded) -> Iterator[Span]:
    """A record of version 0.1.0 has them only in its steps and parts."""
    say = worded.say
    if datum["table"] != "rules":
        parts = (part for _, one in say.sections for part in one["parts"].values())
        named = (
            part
            for part in parts
            if part["table"] == datum["table"]
            and f"{datum['row']} ".startswith(f"{part['designation']} ")
        )
        if data := data_of(datum["table"], datum.get("values") or next(named, {}), say):
            yield data
        return
    if step:
        if step["symbol"]:
            yield from (symbol(say.symbol(step)), f"{SPACE}= ")
        yield say.value(step, GIVEN_DIGITS)
    elif (value := datum.get("values", {}).get("value")) is not None:
        yield say.number(value, GIVEN_DIGITS)


def _grouped(calculations: Sequence[Worded]) -> tuple[_Groups, _Groups]:
    """Rows by their table, and rules by the section that first used them."""
    table_rows: _Groups = {}
    rules: _Groups = {}
    for answer, say in calculations:
        sections = {prefix[:-1]: section for prefix, section in say.sections}
        for row in answer["data"]:
            label, evidence = say.stored(row["label"]), row["evidence"]
            if evidence in ("read", "repaired", "derived") and "recalled" in row["source"]:
                evidence = _MIXED
            if row["table"] == "rules":
                groups, owner = rules, say.title(sections[row["section"]])
                label = uncapitalised(label)
            else:
                groups, owner = table_rows, table_title(row["table"], say.lang)
            groups.setdefault((owner, row["source"], evidence), {})[label] = None
    return dict(sorted(table_rows.items(), key=lambda group: group[0][0])), rules


def _rows(groups: _Groups, say: Wording) -> list[Row]:
    statuses = {key: say(name) for key, (name, _) in _STATUSES.items()}
    return [
        Row(
            [
                [owner],
                ["; ".join(labels)],
                [say.sources.in_full(source)],
                [statuses.get(evidence, evidence)],
            ],
            "marked" if evidence == "recalled" else "plain",
        )
        for (owner, source, evidence), labels in groups.items()
    ]


def _columns(heads: tuple[Message, Message], say: Wording) -> list[Column]:
    return [
        Column([say(heads[0])], 4),
        Column([say(heads[1])], 6),
        Column([say(Message("Source"))], 5.4),
        Column([say(Message("Evidence"))], 3, "center"),
    ]
