"""Reports to render, and readers that know each format but nothing of how it was written."""

import math
import re
from datetime import UTC, datetime
from functools import cache
from io import BytesIO
from zipfile import ZipFile

import lxml.etree
import lxml.html
import pypdfium2

from polispast_calc.methods import CALCULATIONS
from polispast_report.record import Report
from tests.calc.direct import answer

FORMATS = ("html", "pdf", "docx")
ARCHIVAL = b"<pdfaid:part>2</pdfaid:part>"
MM = 72 / 25.4
NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
}
_NUMBER = re.compile(r"(?<![\d.,])\d+(?:[ ]\d{3}(?![\d]))*(?:[.,]\d+)?")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


def traced(calculation, **sent):
    return answer(calculation, sent, trace=True, translations=True)


def hook(**sent):
    return traced("hook", **{"capacity_t": 10, "duty": "M5"} | sent)


@cache
def examples():
    return [traced(name, **calculation.example) for name, calculation in CALCULATIONS.items()]


def report_of(*answers, **fields):
    created_at = datetime(2026, 3, 2, 9, 30, tzinfo=UTC)
    return Report(id="5d41402abc4b", created_at=created_at, calculations=answers, **fields)


def docx_part(content, name="word/document.xml"):
    return lxml.etree.fromstring(ZipFile(BytesIO(content)).read(name))


def pdf_pages(content):
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(content)]


def text_of(content, format):
    """All the text, with one plain space for every run of spaces and line ends."""
    if format == "pdf":
        text = " ".join(pdf_pages(content))
    elif format == "html":
        page = lxml.html.fromstring(content)
        for element in page.iter("td", "th", "p", "div", "li", "dt", "dd", "mn", "text"):
            element.tail = "\n" + (element.tail or "")
        text = page.body.text_content()
    else:
        paragraphs = docx_part(content).iterfind(".//w:p", NAMESPACES)
        text = "\n".join(_paragraph_text(paragraph) for paragraph in paragraphs)
    return " ".join(text.split())


def _paragraph_text(paragraph):
    return "".join(
        f" {element.text} "
        if element.prefix == "m"
        else element.text or " " * element.tag.endswith("tab")
        for element in paragraph.iter("{*}t", "{*}tab")
    )


def numbers_in(text):
    """Every number, unsigned and in order. Digits in groups may also be separate numbers."""
    found = []
    for match in _NUMBER.finditer(text):
        groups = match[0].replace(",", ".").split()
        power = re.match(
            r" ?[·⋅] ?10 ?([−⁻]? ?\d+|⁻?[⁰¹²³⁴-⁹]+)", text[match.end() : match.end() + 16]
        )
        for start in range(len(groups)):
            for end in range(start + 1, len(groups) + 1):
                found.append(float("".join(groups[start:end])))
        if power:
            exponent = power[1].translate(_LOWERED).replace("−", "-").replace(" ", "")
            found.append(float(f"{groups[-1]}e{exponent[:3]}"))
    return found


def html_equations(content):
    """Each numbered equation as the characters that a reader sees, in linear form."""
    page = lxml.html.fromstring(content)
    return [
        _joined(["".join(map(_mathml, line)) for line in equation[0]])
        for equation in page.find_class("equation")
    ]


def docx_equations(content):
    cells = docx_part(content).xpath("//w:tc[w:p/m:oMathPara]", namespaces=NAMESPACES)
    return [
        _joined([_omml(line) for line in cell.iterfind(".//m:oMath", NAMESPACES)]) for cell in cells
    ]


def _joined(lines):
    """A sign repeated at a break is read once."""
    text = ""
    for line in ("".join(line.split()) for line in lines):
        text += line[1:] if text[-1:] == line[0] and line[0] in "=+−×/≤≥<>≠≈" else line
    return text


def _mathml(element):
    parts = [_mathml(child) for child in element]
    return _LAYOUTS.get(element.tag, lambda *parts: (element.text or "") + "".join(parts))(*parts)


def _omml(element):
    tag = lxml.etree.QName(element).localname
    parts = [_omml(child) for child in element if not child.tag.endswith("Pr")]
    if tag == "d":
        left, right = element.xpath("m:dPr/*/@m:val", namespaces=NAMESPACES)
        return left + parts[0] + right
    if tag == "rad":
        return _LAYOUTS["mroot"](parts[1], parts[0] or 2)
    like = {"f": "mfrac", "sSub": "msub", "sSup": "msup", "sSubSup": "msubsup"}.get(tag)
    return _LAYOUTS[like](*parts) if like else (element.text or "") + "".join(parts)


# Only what the layout itself groups gets brackets: the base of a power does not.
_LAYOUTS = {
    "mfrac": lambda top, bottom: f"(({top})/({bottom}))",
    "msqrt": lambda body: f"(({body})^(1/2))",
    "mroot": lambda body, degree: f"(({body})^(1/{degree}))",
    "msub": lambda base, sub: f"{base}_{{{sub}}}",
    "msup": lambda base, sup: f"{base}^({sup})",
    "msubsup": lambda base, sub, sup: f"{base}_{{{sub}}}^({sup})",
}
_FUNCTIONS = {
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)),
    "tan": lambda x: math.tan(math.radians(x)),
    "inv": lambda x: math.tan(math.radians(x)) - math.radians(x),
    "arcsin": lambda x: math.degrees(math.asin(x)),
    "arccos": lambda x: math.degrees(math.acos(x)),
    "arctan": lambda x: math.degrees(math.atan(x)),
    "ln": math.log,
    "lg": math.log10,
    "exp": math.exp,
    "π": math.pi,
    "stepped": lambda x, how, step=1: step * _ROUNDINGS[how](x / step),
}
_ROUNDINGS = {
    1: lambda x: math.ceil(x - 1e-9),
    2: lambda x: math.floor(x + 1e-9),
    3: lambda x: math.floor(x + 0.5 + 1e-9),
}


def workings_in(equation):
    """Each expression of numbers in an equation, with the result that is printed after it."""
    sides = re.split("([=≤≥<>≠≈])", equation)
    for numbers, sign, result in zip(sides[::2], sides[1::2], sides[2::2], strict=False):
        bare = re.sub("arc|sin|cos|tan|tg|inv|ln|lg|exp|max|min|π", "", numbers)
        printed = re.match(r"(−?[\d.,]+(?:⋅10\^\(−?\d+\))?)(?![\d.,⋅×+−/^)]|°\d)", result)
        if sign == "=" and printed and not re.search(r"[^\W\d_]|[%;]$", bare):
            yield numbers, worked_out(printed[1])


def worked_out(side):
    """The value of one side of an equation, as a reader with a calculator would find it."""
    text = side.replace(",", ".").replace("tg", "tan")
    text = re.sub(r"(sin|cos|tan|inv)(\^\([\d.]+\))", r"\1@\2@", text)
    text = re.sub(r"(sin|cos|tan|inv)(@[^@]+@)?([\d.]+)°", r"\1\2(\3)", text)
    text = re.sub(r"(sin|cos|tan|inv)@\^([^@]+)@", r"(lambda x:\1(x)^\2)", text)
    while rounding := re.search(r"([⌈⌊])([^⌈⌊⌉⌋]*)([⌉⌋])(?:_\{([^}]*)\})?", text):
        how = ("⌈⌉", "⌊⌋", "⌊⌉").index(rounding[1] + rounding[3]) + 1
        text = text.replace(rounding[0], f"stepped({rounding[2]};{how};{rounding[4] or 1})")
    text = re.sub(r"(?<=[\d)π°])\|+", lambda bars: ")" * len(bars[0]), text).replace("|", "abs(")
    signs = {"⋅": "*", "×": "*", "−": "-", "^": "**", ";": ",", "°": ""}
    return eval(text.translate(str.maketrans(signs)), dict(_FUNCTIONS))
