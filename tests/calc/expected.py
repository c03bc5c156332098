"""Compares an answer with what a case expects."""

from decimal import Decimal

from tests.calc.direct import at

# The sources round as they go, to three digits as a rule, so their figures drift by this much.
PUBLISHED_DRIFT = 0.01


def differences(case, body):
    found = []
    for kind, agrees in (("expect", _within_tolerance), ("published", _within_rounding)):
        for path, expected in case.get(kind, {}).items():
            try:
                actual = at(body, path)
            except LookupError:
                found.append(f"{path} is missing")
                continue
            if not _same(actual, expected, lambda a, e, agrees=agrees: agrees(a, e, case)):
                found.append(f"{path} is {actual!r}; {kind}: {expected!r}")
    warned = {warning["code"] for warning in body.get("warnings", ())}
    return found + [f"no warning {code}" for code in case.get("warns", ()) if code not in warned]


def _same(actual, expected, close):
    if isinstance(expected, list) and isinstance(actual, list):
        return len(actual) == len(expected) and all(
            _same(a, e, close) for a, e in zip(actual, expected, strict=True)
        )
    if isinstance(expected, dict) and isinstance(actual, dict):
        return actual.keys() == expected.keys() and all(
            _same(actual[name], expected[name], close) for name in expected
        )
    if type(expected) in (int, float) and type(actual) in (int, float):
        return close(actual, expected)
    return type(actual) is type(expected) and actual == expected


def _within_tolerance(actual, expected, case):
    return abs(actual - expected) <= case["tolerance"] * abs(expected) + 1e-12


def _within_rounding(actual, printed, case):
    last_digit = 10.0 ** Decimal(str(printed)).as_tuple().exponent
    return abs(actual - printed) <= max(last_digit / 2, PUBLISHED_DRIFT * abs(printed))
