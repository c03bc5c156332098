"""The `Idempotency-Key` header: what tells a repeat of a request, and makes it wait its turn."""

import json
import re
import time
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from hashlib import sha256
from typing import Any

from flask import request

from polispast_common.faults import Fault
from polispast_common.keys import key_fingerprint
from polispast_common.problems import Problem
from polispast_report.containment.claims import Claims
from polispast_report.store import Submission

LONGEST_WAIT_S = 60

_QUOTED = re.compile(r'"((?:[^"\\]|\\["\\])*)"')  # a string of RFC 8941
_RUNNING = Claims()


def submission_of(order: Mapping[str, Any], as_sent: object) -> Submission:
    """Of the current request, whose body was read as `order`."""
    caller, header = key_fingerprint() or "", request.headers.get("Idempotency-Key")
    if header is None:
        return Submission(caller)
    quoted = _QUOTED.fullmatch(header)
    key = re.sub(r"\\(.)", r"\1", quoted[1]) if quoted else header
    if not key.strip():
        raise Fault("Idempotency-Key", "required", "It is empty. Send a key, or leave it out.")
    # Empty fields are left out, so that a field which a later version adds changes no digest.
    stated = {name: value for name, value in _plain(order).items() if value}
    return Submission(
        caller,
        sha256(key.encode()).digest(),
        _digest(stated),
        literal_key=sha256(header.encode()).digest(),
        literal_digest=_digest(as_sent),
    )


@contextmanager
def only_try(submission: Submission) -> Iterator[None]:
    """Wait while an earlier try with this key is at work, so that its work is not done twice."""
    with ExitStack() as held:
        if submission.idempotency_key:
            name = sha256(submission.key_fingerprint.encode() + submission.idempotency_key)
            place = int.from_bytes(name.digest()[:7])
            deadline = time.monotonic() + LONGEST_WAIT_S
            try:
                held.enter_context(_RUNNING.any_of([range(place, place + 1)], deadline))
            except TimeoutError:
                raise Problem(
                    429,
                    "still_running",
                    "An earlier request with this Idempotency-Key is still at work. "
                    "Try again shortly.",
                ) from None
        yield


def _plain(value: Any) -> Any:
    """Without what JSON writers differ in: members that are null, and 10.0 for 10."""
    if isinstance(value, Mapping):
        return {name: _plain(one) for name, one in value.items() if one is not None}
    if isinstance(value, list):
        return list(map(_plain, value))
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _digest(value: object) -> bytes:
    return sha256(json.dumps(value, sort_keys=True, default=str).encode()).digest()
