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

    def __call__(self, text: str | Message) -> str:
        english = super().__call__(text)
        for lang, texts in self.translations.items():
            if english and english not in texts:
                texts[english] = TRANSLATOR(text, lang)
        return english

    def unit(self, unit: str) -> str:
        return self(unit)
