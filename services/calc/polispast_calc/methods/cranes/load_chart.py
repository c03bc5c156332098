"""The load chart of a crane, drawn."""

from polispast_calc.engine import Figure, Series, Sheet, plot
from polispast_calc.methods.cranes.stability import CRANE_STABILITY
from polispast_common.messages import Message

_SEGMENTS = 60


@CRANE_STABILITY.figure
def load_chart(sheet: Sheet) -> Figure | None:
    """The curve is worked out between the chart's radii too: a chord would overrate the crane."""
    chart = [(line["radius_m"], line["permitted_load_t"]) for line in sheet.results["load_chart"]]
    if len(chart) < 2:
        return None
    first_m, last_m = chart[0][0], chart[-1][0]
    between = (first_m + (last_m - first_m) * index / _SEGMENTS for index in range(1, _SEGMENTS))
    curve = [(radius_m, sheet.outcome(radius_m).permitted_load_t) for radius_m in between]
    return plot(
        "load_chart",
        Message("Load chart"),
        "load_chart.radius_m",
        "permitted_load_t",
        Series(Message("Permitted load"), sorted({*chart, *curve})),
        Series(Message("Radii of the chart"), chart, "points"),
        Series(
            Message("The lift checked"),
            [(sheet.number("radius_m"), sheet.number("capacity_t"))],
            "points",
        ),
    )
