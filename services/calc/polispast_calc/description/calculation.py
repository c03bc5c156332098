"""The answer to `GET /v1/calculations/{id}`."""

from collections.abc import Mapping
from typing import Any

from polispast_calc.answer.voice import Voice
from polispast_calc.description.inputs import InputDescriber
from polispast_calc.engine import Calculation, Release
from polispast_calc.engine.glossary import Term, glossary_of
from polispast_calc.methods import GROUP_TITLES
from polispast_common.units import unit_of

Json = dict[str, Any]


def headline(calculation: Calculation[Any], say: Voice) -> Json:
    glossary = glossary_of(calculation)
    return {
        "id": calculation.id,
        "title": say(glossary.title),
        "group": calculation.group,
        "group_title": say(GROUP_TITLES[calculation.group]),
        "purpose": say(glossary.purpose),
    }


def describe(calculation: Calculation[Any], release: Release, say: Voice) -> Json:
    glossary = glossary_of(calculation)
    return headline(calculation, say) | {
        "not_covered": say(glossary.not_covered),
        "source": glossary.source,
        "release": release.id,
        "input": InputDescriber(say, release).schema(calculation),
        "results": _results(glossary.results, say),
        "checks": _labels(glossary.checks, say),
        "parts": _labels(glossary.parts, say),
        "sections": {
            name: [variant.calculation.id for variant in section.variants.values() or [section]]
            for name, section in calculation.sections.items()
        },
        "subsection_results": _results(glossary.subsection_results, say),
        "subsection_checks": _labels(glossary.subsection_checks, say),
        "example": calculation.example,
    }


def _results(terms: Mapping[str, Term], say: Voice) -> Json:
    return {
        name: {"label": say(label), "symbol": symbol, "unit": unit_of(name), "type": type_}
        for name, (symbol, label, type_) in terms.items()
    }


def _labels(terms: Mapping[str, Term], say: Voice) -> Json:
    return {name: {"label": say(term.label)} for name, term in terms.items()}
