"""The language in which an answer is written."""

from polispast_calc.language import TRANSLATOR
from polispast_common.messages import LANGUAGES, Message


class Voice:
    """Says each text in one language."""

    def __init__(self, lang: str) -> None:
        self._lang = lang

    def __call__(self, text: str | Message) -> str:
        return TRANSLATOR(text, self._lang)

    def unit(self, unit: str) -> str:
        """A unit, which stays English for programs to compare."""
        return unit


class TranslatingVoice(Voice):
    """Says each text in English, and keeps it in the other languages for a stored report."""

    def __init__(self) -> None:
        super().__init__("en")
        self.translations: dict[str, dict[str, str]] = {lang: {} for lang in LANGUAGES[1:]}
        self._said: set[str] = set()

    def __call__(self, text: str | Message) -> str:
        if isinstance(text, str) and text in self._said:
            return text
        english = super().__call__(text)
        if english and english not in self._said:
            self._said.add(english)
            for lang, texts in self.translations.items():
                texts[english] = TRANSLATOR(text, lang)
        return english

    def unit(self, unit: str) -> str:
        return self(unit)
