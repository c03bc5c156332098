"""The caller's own names for the inputs of a batch that is sent as JSON."""

from polispast_common.faults import Fault, Faults

REFERENCE = "reference"
LONGEST = 200

_MOST_FAULTS = 30


def read_references(sent: object, inputs: int) -> list[str | None]:
    """One for each input, or none at all. A whole number stands for its digits."""
    if sent is None:
        return []
    if not isinstance(sent, list):
        raise Fault("references", "wrong_type", "Send a list.")
    if len(sent) != inputs:
        raise Fault(
            "references",
            "wrong_length",
            "Send one reference for each input. There are {sent} for {inputs}.",
            sent=len(sent),
            inputs=inputs,
        )
    references = [str(one) if type(one) is int else one for one in sent]
    faults = [
        Fault(f"references.{index}", "wrong_type", "Send text.")
        if not isinstance(one, str)
        else Fault(
            f"references.{index}",
            "wrong_length",
            "Its length must be {bounds}.",
            bounds=f"≤ {LONGEST}",
        )
        for index, one in enumerate(references)
        if one is not None and (not isinstance(one, str) or len(one) > LONGEST)
    ]
    if faults:
        raise Faults(faults[:_MOST_FAULTS])
    return references
