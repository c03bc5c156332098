"""Makes a report: has its calculations worked out under one release, and stores it once."""

from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any
from uuid import uuid4

from polispast_common.faults import Fault, Faults
from polispast_report.calculator import Calculator, UnknownRelease
from polispast_report.record import Answer, Report, TitleBlock
from polispast_report.store import Store, Submission, unknown_report


def make_report(
    order: Mapping[str, Any],
    submission: Submission,
    calculator: Calculator,
    store: Store,
    lang: str,
) -> tuple[Report, bool]:
    """The report, and whether an earlier request with the same idempotency key had made it."""
    if submission.idempotency_key and (earlier := _made_earlier(submission, store, calculator)):
        return earlier, True
    if (supersedes := order.get("supersedes")) and store.position_of(supersedes) is None:
        raise unknown_report("supersedes", supersedes)
    report = Report(
        id=str(uuid4()),
        created_at=datetime.now(UTC).replace(microsecond=0),
        calculations=work_out(
            dict(enumerate(order["calculations"])), order["release"], calculator, lang
        ),
        title=order["title"],
        reference=order["reference"],
        title_block=TitleBlock(**order["title_block"]),
        revision=order.get("revision") or None,
        supersedes=supersedes,
    )
    # The store decides between two requests that ran at once.
    while not store.add(report, submission):
        if earlier := _made_earlier(submission, store, calculator):
            return earlier, True
    return report, False


def work_out(
    entries: Mapping[int, Mapping[str, Any]], release: str | None, calculator: Calculator, lang: str
) -> list[Answer]:
    """The answers to a request's calculations, given by their places in it; or all their faults."""
    answers: list[Answer] = []
    faults: list[Fault] = []
    for index, entry in entries.items():
        try:
            answer = calculator.answer(
                entry["calculation"], entry["input"], release, lang, for_storing=True
            )
        except UnknownRelease as fault:
            raise Faults([*faults, fault]) from None
        except Faults as error:
            prefix = f"calculations.{index}."
            faults += [Fault(prefix + one.field, one.code, one.message) for one in error.faults]
        else:
            answers.append(
                answer | {"entry_title": title} if (title := entry.get("title")) else answer
            )
            release = answer["release"]  # an import in the meantime must not split the report
    if faults:
        raise Faults(faults)
    return answers


def _made_earlier(submission: Submission, store: Store, calculator: Calculator) -> Report | None:
    if not (found := store.made_for(submission)):
        return None
    report_id, digest, megabytes = found
    if digest not in (submission.request_digest, submission.literal_digest):
        raise Fault(
            "Idempotency-Key",
            "idempotency_key_reused",
            "This key made the report {id} from another request. Send a new key.",
            id=report_id,
        )
    calculator.allowance.hold(megabytes)
    return store.get(report_id)
