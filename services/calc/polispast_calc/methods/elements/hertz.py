"""The shape of the ellipse in which two curved bodies touch, by Hertz."""

from math import pi, sqrt

_LONGEST_ELLIPSE = 1000.0
_PRECISION = 1e-9
_MEANS_AGREE = 1e-14


def elliptic_integrals(ellipticity: float) -> tuple[float, float]:
    """The complete integrals of the first and second kind, by the arithmetic-geometric mean."""
    arithmetic, geometric = 1.0, 1 / ellipticity
    weight, deficit = 0.5, (1 - geometric**2) / 2
    while (half_gap := (arithmetic - geometric) / 2) > _MEANS_AGREE:
        arithmetic, geometric = arithmetic - half_gap, sqrt(arithmetic * geometric)
        weight *= 2
        deficit += weight * half_gap**2
    first_kind = pi / (2 * arithmetic)
    return first_kind, first_kind * (1 - deficit)


def ellipticity_for(curvature_ratio: float) -> float:
    """The long axis over the short, for the greater relative curvature over the lesser."""
    low, high = 1.0, _LONGEST_ELLIPSE
    while high - low > _PRECISION:
        middle = (low + high) / 2
        first_kind, second_kind = elliptic_integrals(middle)
        if middle**2 * second_kind - first_kind < curvature_ratio * (first_kind - second_kind):
            low = middle
        else:
            high = middle
    return (low + high) / 2
