"""A calculation as its address has it: `/calculations/hook?capacity_t=10&duty=M5&release=…`."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self
from urllib.parse import urlencode

from polispast_common.dotted import flat
from polispast_common.faults import Fault
from polispast_common.spelling import shorten

# Servers take 8190 characters, and the page that asks for a key quotes an address once more.
_LONGEST = 4500
SWITCHED_ON = "{}"
"""The text of a section that is asked for, with nothing given under it."""


@dataclass(frozen=True)
class Address:
    calculation: str
    texts: Mapping[str, str]
    """What was typed, by dotted path. A field left empty is not here."""
    release: str = ""
    options: Mapping[str, str] = field(default_factory=dict)
    """What the page is asked besides. Their names start with `_`, as no input's does."""
    page: str = ""
    """What follows the calculation's own path, such as `/repair`."""

    @classmethod
    def read(cls, calculation: str, pairs: Iterable[tuple[str, str]]) -> Self:
        stated: dict[str, str] = {}
        for name, text in pairs:
            if text.strip() and stated.setdefault(name, text.strip()) != text.strip():
                raise Fault(shorten(name), "repeated", "It is given twice. Send it once.")
        stated.pop("lang", None)
        release = stated.pop("release", "")
        options = {name: stated.pop(name) for name in list(stated) if name.startswith("_")}
        for switch in options.pop("_switches", "").split():  # a form sends no unticked box
            if switch not in stated:
                stated = {n: text for n, text in stated.items() if not n.startswith(f"{switch}.")}
        return cls(calculation, stated, release, options)

    @classmethod
    def of(cls, calculation: str, values: Mapping[str, Any], release: str) -> Self:
        """Of an input or a design, as the API has them."""
        texts = {path: text for path, value in flat(dict(values)) if (text := as_typed(value))}
        return cls(calculation, texts, release)

    def holding(self, values: Mapping[str, Any]) -> Self:
        """With another input, under the same title block."""
        return replace(self, texts=self.of(self.calculation, values, "").texts)

    def typing(self, texts: Mapping[str, str]) -> Self:
        """With these fields typed anew. A part's name takes the place of its own columns too."""
        inside = tuple(f"{path}." for path in texts)
        kept = {path: text for path, text in self.texts.items() if not path.startswith(inside)}
        return replace(self, texts={path: text for path, text in {**kept, **texts}.items() if text})

    def asking(self, **options: str) -> Self:
        asked = {**self.options, **options}
        return replace(self, options={name: text for name, text in asked.items() if text})

    def only(self, *beginnings: str) -> Self:
        """Without the options whose names begin otherwise."""
        kept = {name: text for name, text in self.options.items() if name.startswith(beginnings)}
        return replace(self, options=kept)

    def at(self, page: str) -> Self:
        return replace(self, page=page)

    @property
    def path(self) -> str:
        return f"/calculations/{self.calculation}{self.page}"

    @property
    def pairs(self) -> list[tuple[str, str]]:
        pinned = {"release": self.release} if self.release else {}
        return list({**self.texts, **pinned, **self.options}.items())

    @property
    def query(self) -> str:
        return urlencode(self.pairs)

    @property
    def url(self) -> str:
        return f"{self.path}?{self.query}"

    @property
    def fits(self) -> bool:
        return len(self.url) <= _LONGEST


def as_typed(value: Any) -> str:
    """With every digit and a decimal point, which the API reads in any language."""
    if isinstance(value, bool):
        return "true" if value else "false"
    if value == {}:
        return SWITCHED_ON
    return "" if value is None or isinstance(value, list | dict) else str(value)
