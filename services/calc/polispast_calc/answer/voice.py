"""The language in which an answer is written."""

from collections.abc import Mapping

from polispast_calc.language import TRANSLATOR
from polispast_common.messages import LANGUAGES, Message


class Voice:
    """Says each text in one language."""

    def __init__(self, lang: str) -> None:
        self.lang = lang

    def __call__(self, text: str | Message) -> str:
        return TRANSLATOR(text, self.lang)

    def unit(self, unit: str) -> str:
        """A unit, which stays English for programs to compare."""
        return unit

    def keep(self, texts: Mapping[str, None]) -> None:
        """Texts and units that go into an English answer as they stand."""


class TranslatingVoice(Voice):
    """Says each text in English, and keeps it for a stored report's other languages."""

    def __init__(self) -> None:
        super().__init__("en")
        self._said: dict[str, None] = {}
        self._messages: dict[str, Message] = {}

    def __call__(self, text: str | Message) -> str:
        if isinstance(text, str):
            self._said[text] = None
            return text
        english = text.render({}, "en")
        if english and english not in self._said:
            self._said[english] = None
            self._messages[english] = text
        return english

    def unit(self, unit: str) -> str:
        self._said[unit] = None
        return unit

    def keep(self, texts: Mapping[str, None]) -> None:
        self._said |= texts

    @property
    def translations(self) -> dict[str, dict[str, str]]:
        """Of all that was said, by language."""
        self._said.pop("", None)
        return {lang: self._translated(lang) for lang in LANGUAGES[1:]}

    def _translated(self, lang: str) -> dict[str, str]:
        said, catalog = self._said, TRANSLATOR.catalog(lang)
        texts = dict(zip(said, map(catalog.get, said, said), strict=True))
        for english, message in self._messages.items():
            texts[english] = message.render(catalog, lang)
        return texts
