"""What is said of where a value or a part came from."""

from polispast_common.messages import Message
from polispast_report.document.quantities import Quantity
from polispast_report.document.wording import Wording

_PART_ORIGINS = {
    "selected": Message("selected from the catalog"),
    "given": Message("as specified"),
    "custom": Message("described in the input data"),
}


def part_name(part: Quantity, say: Wording) -> tuple[str, str]:
    """The part's designation with its standard, and how it came to be in the design."""
    name = part["designation"] or say(Message("non-catalog part"))
    standard = str(part.get("standard") or "")
    if standard and standard not in name:
        name = f"{name}, {standard}"
    return say.standards(name), say(_PART_ORIGINS[part["origin"]])


def remark_on(step: Quantity, say: Wording) -> str:
    """Such as `default; recommended 1 to 1.5`."""
    remarks = []
    if step["override"]:
        remarks.append(Message("specified in place of the default"))
    elif step["origin"] == "request":
        remarks.append(Message("as specified"))
    elif step["origin"] in ("rules", "table"):
        source = say.sources.briefly(step["source"])
        if source.startswith("["):
            remarks.append(Message("from {source}", source=source))
        elif source:
            remarks.append(Message("source: {source}", source=source))
        else:
            remarks.append(Message("a reference value"))
    low, high = (
        None if end is None else say.number(end) for end in step["recommended"] or (None, None)
    )
    if low and high and low != high:
        remarks.append(Message("recommended {low} to {high}", low=low, high=high))
    elif low and not high:
        remarks.append(Message("recommended at least {low}", low=low))
    elif high and not low:
        remarks.append(Message("recommended at most {high}", high=high))
    return "; ".join(map(say, remarks))
