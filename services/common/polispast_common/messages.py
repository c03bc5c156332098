"""Text for people, kept in English until the reader's language is known."""

from collections.abc import Mapping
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
        return self.render({}, "en")

    def __repr__(self) -> str:
        return f"Message({str(self)!r})"

    def render(self, catalog: Mapping[str, str], lang: str) -> str:
        """`catalog` holds the translations into `lang`, by their English."""
        text = catalog.get(self.template, self.template)
        if not self.values:
            return text
        shown = self.values.copy()
        for name, value in shown.items():
            if type(value) is not str:
                shown[name] = _shown(value, catalog, lang)
        return text.format_map(shown)


def _shown(value: object, catalog: Mapping[str, str], lang: str) -> str:
    if isinstance(value, Message):
        return value.render(catalog, lang)
    if isinstance(value, float):
        return format_number(value, lang)
    if isinstance(value, list | tuple):
        numbers = any(isinstance(item, float) for item in value)
        return ("; " if numbers else ", ").join([_shown(item, catalog, lang) for item in value])
    return str(value)


def format_number(value: float, lang: str = "en", digits: int = 6) -> str:
    """At most `digits` significant digits, with the language's decimal mark."""
    text = f"{value:.{digits}g}"
    if "e" in text:
        text = written_out(text, value)
    return text if lang == "en" else text.replace(".", ",")


def written_out(text: str, value: float, below: float = 1e13) -> str:
    """The `text` of a value without its exponent, unless that would take too many zeros."""
    return f"{Decimal(text):f}" if 1e-7 < abs(value) < below else text


def significant(value: float, least: int) -> str:
    """`value` as `%g` writes it, to the `least` digits or more.

    A table's short figure stays as it is, and a whole number keeps its units digit.
    """
    size = abs(value)
    # Printing is slow, and a sixth decimal shows without it that a figure is not short.
    if not (1 <= size < 1e7 and 0.01 < size * 1e5 % 1 < 0.99):
        short = f"{value + 0.0:.6g}"
        if float(short) == value:
            return short if least <= 6 else f"{value + 0.0:.{least}g}"
    digits = max(least, len(str(int(size)))) if 1000 <= size < 1e7 else least
    return "%.*g" % (digits, value)  # noqa: UP031 (an f-string would build its format first)


class Translator:
    """The gettext catalogs under one package's `locale` folder, over the common ones."""

    def __init__(self, locale: Path = _COMMON_LOCALE) -> None:
        self._folders = dict.fromkeys((_COMMON_LOCALE, locale))
        self._catalogs: dict[str, dict[str, str]] = {"en": {}}

    def __call__(self, text: str | Message, lang: str) -> str:
        catalog = self.catalog(lang)
        if isinstance(text, Message):
            return text.render(catalog, lang)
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
