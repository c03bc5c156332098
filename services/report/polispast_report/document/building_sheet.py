"""The sheet of a crane's note that is handed to the building's designer. It stands alone."""

from polispast_common.answers import (
    Figure,
)
from polispast_common.messages import N_, Message
from polispast_report.document.blocks import Column, Paragraph, Row
from polispast_report.document.draft import Draft
from polispast_report.document.maths import symbol
from polispast_report.document.quantities import Quantity
from polispast_report.document.verdict import verdict_of
from polispast_report.document.wording import Worded, Wording

BUILDING_LOADS = "building_loads"

_IN_THOUSANDS = {"N": N_("kN"), "kg": N_("t")}


def write_building_sheet(draft: Draft, worded: Worded, figure: Figure) -> None:
    say, data = worded.say, figure["data"]
    with draft.section(say(Message("Data for the building's designer")), new_sheet=True):
        draft.add(verdict_of([worded])._replace(details=()))
        crane = Message(
            "Overhead crane of {load} t, span {span} m, lift {lift} m, group {group}, on four "
            "wheels, {driven} of them braked.",
            load=say.number(data["capacity_t"]),
            span=say.number(data["span_mm"] / 1000, 6),
            lift=say.number(data["lift_height_m"]),
            group=data["crane_group"],
            driven=data["driven_wheels"],
        )
        draft.sentence(say(crane))
        draft.announce_figures([figure], say)
        draft.figure(figure, say, {})
        rows = [_row(one["quantity"], one["value"], say) for one in data["rows"]]
        if data["runway_rail"]:
            rows.append(Row([[say(Message("Runway rail"))], [], [data["runway_rail"]]]))
        columns = [
            Column([say(Message("Parameter"))], 13),
            Column([say(Message("Symbol"))], 2.6, "center"),
            Column([say(Message("Value"))], 2.6, "right"),
        ]
        lead = N_("The loads in Table {number} have no partial or dynamic factors.")
        draft.table(lead, say(Message("Loads on the runway, masses and outline")), columns, rows)
        apart = Message("The force of skewing does not act together with the lateral force.")
        draft.add(Paragraph([" ".join([say(apart), *map(say.stored, data["notes"])])], "note"))
    draft.end_sheet()


def _row(quantity: Quantity, value: float, say: Wording) -> Row:
    if unit := _IN_THOUSANDS.get(quantity["unit"]):
        shown = f"{say.number(float(f'{value / 1000:.4g}'))}\N{NO-BREAK SPACE}{say.text(unit)}"
    else:
        shown = say.value({**quantity, "value": value})
    return Row([[say.label(quantity)], [symbol(say.symbol(quantity))], [shown]])
