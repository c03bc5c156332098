"""What the results rest on: the limits of the method, the data used, and the sources."""

from collections.abc import Sequence

from polispast_common.messages import N_, Message
from polispast_db.wording import table_title
from polispast_report.document.blocks import Column, Paragraph, Row
from polispast_report.document.draft import Draft
from polispast_report.document.summary import Worded
from polispast_report.document.wording import Wording, uncapitalised
from polispast_report.record import sections_of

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

_Groups = dict[tuple[str, str, str], dict[str, None]]
"""The labels of the data that share a table or section, a source and an evidence."""


def write_not_covered(draft: Draft, worded: Worded) -> None:
    answer, say = worded
    limits = {
        section["not_covered"]: say.title(section)
        for _, section in sections_of(answer)
        if section["not_covered"]
    }
    if limits:
        with draft.section(say(Message("What the method does not cover"))):
            for text, title in limits.items():
                said = say.stored(text)
                draft.sentence(f"{title}: {uncapitalised(said)}" if answer["sections"] else said)


def write_data(draft: Draft, calculations: Sequence[Worded]) -> None:
    say = calculations[0].say
    table_rows, rules = _grouped(calculations)
    if not (table_rows or rules):
        return
    with draft.section(say(Message("Data used"))):
        if table_rows:
            draft.announce_table(
                N_("The catalog data behind the results are listed in Table {number}.")
            )
            heads = Message("Catalog table"), Message("Rows")
            _write_groups(draft, say, Message("Catalog rows"), heads, table_rows)
        if rules:
            draft.announce_table(
                N_("The coefficients that were taken by default are listed in Table {number}.")
            )
            heads = Message("Calculation"), Message("Coefficients")
            _write_groups(draft, say, Message("Default coefficients"), heads, rules)
        met = {evidence for _, _, evidence in (*table_rows, *rules)}
        meanings = [f"{say(n)} — {say(text)}" for key, (n, text) in EVIDENCE.items() if key in met]
        if meanings:
            note = Message("Evidence: {meanings}.", meanings="; ".join(meanings))
            draft.add(Paragraph([say(note)], "note"))


def _grouped(calculations: Sequence[Worded]) -> tuple[_Groups, _Groups]:
    """Rows by their table, and rules by the section that first used them."""
    table_rows: _Groups = {}
    rules: _Groups = {}
    for answer, say in calculations:
        sections = {prefix[:-1]: section for prefix, section in sections_of(answer)}
        for row in answer["data"]:
            label = say.stored(row["label"])
            if row["table"] == "rules":
                groups, owner = rules, say.title(sections[row["section"]])
                label = uncapitalised(label)
            else:
                groups, owner = table_rows, table_title(row["table"], say.lang)
            groups.setdefault((owner, row["source"], row["evidence"]), {})[label] = None
    return dict(sorted(table_rows.items(), key=lambda group: group[0][0])), rules


def _write_groups(
    draft: Draft, say: Wording, caption: Message, heads: tuple[Message, Message], groups: _Groups
) -> None:
    rows = [
        Row(
            [
                [owner],
                ["; ".join(labels)],
                [say.sources.in_full(source)],
                [say(EVIDENCE[evidence][0]) if evidence in EVIDENCE else evidence],
            ],
            "marked" if evidence == "recalled" else "plain",
        )
        for (owner, source, evidence), labels in groups.items()
    ]
    columns = [
        Column([say(heads[0])], 4),
        Column([say(heads[1])], 6.6),
        Column([say(Message("Source"))], 4.8),
        Column([say(Message("Evidence"))], 3, "center"),
    ]
    draft.table(say(caption), columns, rows)


def write_sources(draft: Draft, calculations: Sequence[Worded], handles: Sequence[str]) -> None:
    texts = {
        reference["handle"]: say.stored(reference["text"])
        for answer, say in calculations
        for reference in answer["references"]
    }
    if texts:
        with draft.section(calculations[0].say(Message("Sources"))):
            for number, handle in enumerate(handles, 1):
                draft.sentence(f"[{number}] {texts[handle]}")
