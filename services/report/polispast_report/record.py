"""A stored report: all that its renderings are made from."""

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from typing import Any, NotRequired, Self

import orjson

from polispast_common import answers as of_calc

FORMAT = 1
"""Of the stored form. A later release that changes the form must still read this one."""


class Answer(of_calc.Answer):
    """Calc's answer with `trace=true&translations=true`. See `docs/trace.md`."""

    entry_title: NotRequired[str]


@dataclass(frozen=True, kw_only=True)
class TitleBlock:
    """The fields of a GOST 2.104 title block. One that was not sent is empty."""

    designation: str = ""
    product: str = ""
    organisation: str = ""
    designed_by: str = ""
    checked_by: str = ""
    approved_by: str = ""
    standards_checked_by: str = ""
    letter: str = ""
    document_name: str = ""


@dataclass(frozen=True, kw_only=True)
class Report:
    id: str
    created_at: datetime
    calculations: Sequence[Answer]
    """At least one, all worked out under one release."""
    title: str = ""
    """As the user sent it. Without one, a rendering takes the calculations' own titles."""
    reference: str = ""
    title_block: TitleBlock = field(default_factory=TitleBlock)
    revision: str | None = None
    supersedes: str | None = None
    superseded_by: str | None = None
    """The one thing that is learnt later, and so no part of the stored form."""

    @property
    def verdict(self) -> str:
        return "pass" if all(one["verdict"] == "pass" for one in self.calculations) else "fail"

    @property
    def complete(self) -> bool | None:
        return completeness(self.calculations)

    @property
    def not_checked(self) -> list[str]:
        return checks_not_made(self.calculations)

    @property
    def release(self) -> str:
        return self.calculations[0]["release"]

    @property
    def engine(self) -> str:
        return self.calculations[0]["engine"]

    def summary(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "title": self.title,
            "reference": self.reference,
            "revision": self.revision,
            "supersedes": self.supersedes,
            "superseded_by": self.superseded_by,
            "created_at": timestamp(self.created_at),
            "verdict": self.verdict,
            "complete": self.complete,
            "not_checked": self.not_checked,
            "release": self.release,
            "engine": self.engine,
            "calculations": [answer["calculation"] for answer in self.calculations],
        }

    def as_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            **self.summary(),
            "title_block": asdict(self.title_block),
            "calculations": list(self.calculations),
        }

    def dump(self) -> bytes:
        """The stored form. Its key order is the order of writing, so it is kept as text."""
        record = self.as_json()
        del record["superseded_by"]
        return orjson.dumps(record)

    @classmethod
    def load(cls, stored: bytes | str, superseded_by: str | None = None) -> Self:
        record = parsed(stored)
        return cls(
            id=record["id"],
            created_at=datetime.fromisoformat(record["created_at"]),
            calculations=record["calculations"],
            title=record["title"],
            reference=record["reference"],
            title_block=TitleBlock(**record["title_block"]),
            revision=record.get("revision"),
            supersedes=record.get("supersedes"),
            superseded_by=superseded_by,
        )


def parsed(record: bytes | str) -> Any:
    """orjson is the quicker, but needs twice the memory."""
    return orjson.loads(record) if len(record) < 2**22 else json.loads(record)


def timestamp(moment: datetime) -> str:
    return moment.astimezone(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


def completeness(answers: Iterable[Mapping[str, Any]]) -> bool | None:
    """Of answers, or of their rechecks. None if one does not tell, and none says otherwise."""
    stated = {False if one.get("not_checked") else one.get("complete") for one in answers}
    return False if False in stated else None if None in stated else True


def checks_not_made(answers: Iterable[Mapping[str, Any]]) -> list[str]:
    return [entry["check"] for answer in answers for entry in answer.get("not_checked", ())]


def translation_of(answer: Answer, lang: str) -> Callable[[str], str]:
    """Puts an English text or unit of a stored answer into `lang`."""
    texts: Mapping[str, str] = answer["translations"].get(lang, {})
    return lambda english: texts.get(english, english)


def title_of(answer: Answer, lang: str) -> str:
    """The title that its entry in the report was given, or else the calculation's."""
    return answer.get("entry_title") or translation_of(answer, lang)(answer["title"])
