"""A request to the API as a command to paste into a shell."""

import json
from shlex import quote

from polispast_report.workbench import visitor

_ONE_LINE = 90


def curl(target: str, body: object = None, method: str = "", needs_key: bool = True) -> str:
    """It names the variable that holds a key, and never has the key itself."""
    lines = [f"curl {f'-X {method} ' if method else ''}{quote(visitor.origin() + target)}"]
    if needs_key and visitor.keys_are_required():
        lines.append('-H "Authorization: Bearer $POLISPAST_KEY"')
    if body is not None:
        text = json.dumps(body, ensure_ascii=False)
        if len(text) > _ONE_LINE:
            text = json.dumps(body, ensure_ascii=False, indent=2)
        lines += ["-H 'Content-Type: application/json'", f"-d {quote(text)}"]
    return " \\\n  ".join(lines)
