"""Text for people, kept in English until the reader's language is known."""

from collections.abc import Callable
from decimal import Decimal
from pathlib import Path

from babel.messages.pofile import read_po

LANGUAGES = ("en", "ru", "uk")
_COMMON_LOCALE = Path(__file__).with_name("locale")


def N_(text: str) -> str:
    """Mark a literal for translation where it is not the argument of a `Message`."""
    return text


class Message:
    """An English template and the values of its `{placeholders}`.

    A value may be a number, a user's text, another `Message`, or a list of these.
    """

    __slots__ = ("template", "values")

    def __init__(self, template: str, /, **values: object) -> None:
        self.template = template
        self.values = values

    def __str__(self) -> str:
        return self.render(str, "en")

    def __repr__(self) -> str:
        return f"Message({str(self)!r})"

    def render(self, translate: Callable[[str], str], lang: str) -> str:
        def show(value: object) -> str:
            if isinstance(value, Message):
                return value.render(translate, lang)
            if isinstance(value, list | tuple):
                numbers = any(isinstance(item, float) for item in value)
                return ("; " if numbers else ", ").join(map(show, value))
            if isinstance(value, float):
                return format_number(value, lang)
            return str(value)

        text = translate(self.template)
        if not self.values:
            return text
        return text.format_map({name: show(value) for name, value in self.values.items()})


def format_number(value: float, lang: str = "en", digits: int = 6) -> str:
    """At most `digits` significant digits, with the language's decimal mark."""
    text = f"{value:.{digits}g}"
    if "e" in text and 1e-7 < abs(value) < 1e13:
        text = f"{Decimal(text):f}"
    return text if lang == "en" else text.replace(".", ",")


def digits_to_print(value: float, least: int) -> int:
    """A table's short figure stays as it is, and a whole number keeps its units digit."""
    if float(f"{value:.6g}") == value:
        return max(least, 6)
    return max(least, len(str(int(abs(value))))) if 1000 <= abs(value) < 1e7 else least


class Translator:
    """The gettext catalogs under one package's `locale` folder, over the common ones."""

    def __init__(self, locale: Path = _COMMON_LOCALE) -> None:
        self._folders = dict.fromkeys((_COMMON_LOCALE, locale))
        self._catalogs: dict[str, dict[str, str]] = {"en": {}}

    def __call__(self, text: str | Message, lang: str) -> str:
        catalog = self.catalog(lang)
        if isinstance(text, Message):
            return text.render(lambda template: catalog.get(template, template), lang)
        return catalog.get(text, text)

    def catalog(self, lang: str) -> dict[str, str]:
        """Every translation into `lang`, by its English text."""
        if lang not in self._catalogs:
            self._catalogs[lang] = {
                english: translated
                for folder in self._folders
                for path in sorted(folder.glob(f"{lang}/LC_MESSAGES/*.po"))
                for english, translated in _read_catalog(path).items()
            }
        return self._catalogs[lang]


def _read_catalog(path: Path) -> dict[str, str]:
    with path.open("rb") as file:
        return {str(m.id): str(m.string) for m in read_po(file) if m.id and m.string}
