"""What the results rest on: the limits of the method, the data used, and the sources."""

from collections.abc import Sequence

from polispast_common.messages import N_, Message
from polispast_report.document.blocks import Column, Paragraph, Row
from polispast_report.document.draft import Draft
from polispast_report.document.summary import Worded
from polispast_report.document.wording import uncapitalised
from polispast_report.record import sections_of

EVIDENCE = {
    "read": (Message("read"), Message("read from the document named")),
    "repaired": (
        Message("repaired"),
        Message("the document is damaged or wrong there, and the figure was restored"),
    ),
    "derived": (Message("derived"), Message("computed by a stated formula")),
    "recalled": (
        Message("recalled"),
        Message("from a language model's memory; check it against the standard before building"),
    ),
    "user": (Message("imported"), Message("from your own import into the catalog")),
}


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
    groups: dict[tuple[str, str, str], dict[str, None]] = {}
    for answer, _ in calculations:
        for row in answer["data"]:
            groups.setdefault((row["table"], row["source"], row["evidence"]), {})[row["row"]] = None
    if not groups:
        return
    rows = [
        Row(
            [
                [table],
                ["; ".join(keys)],
                [say.sources.in_full(source)],
                [say(EVIDENCE[evidence][0]) if evidence in EVIDENCE else evidence],
            ],
            "marked" if evidence == "recalled" else "plain",
        )
        for (table, source, evidence), keys in sorted(groups.items(), key=lambda item: item[0][0])
    ]
    columns = [
        Column([say(Message("Catalog table"))], 4.2),
        Column([say(Message("Rows"))], 6),
        Column([say(Message("Source"))], 5.2),
        Column([say(Message("Evidence"))], 3, "center"),
    ]
    with draft.section(say(Message("Data used"))):
        draft.announce_table(
            N_("The catalog data behind the results are listed in Table {number}.")
        )
        draft.table(say(Message("Catalog rows and rules")), columns, rows)
        met = {evidence for _, _, evidence in groups}
        meanings = [f"{say(n)} — {say(text)}" for key, (n, text) in EVIDENCE.items() if key in met]
        if meanings:
            note = Message("Evidence: {meanings}.", meanings="; ".join(meanings))
            draft.add(Paragraph([say(note)], "note"))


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
