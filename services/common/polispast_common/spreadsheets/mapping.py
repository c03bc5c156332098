"""The query parameter `columns`, which says what a file's own headings mean."""

import json
from typing import Any

from marshmallow import ValidationError, fields

from polispast_common.messages import Message

_ABOUT = (
    "A JSON object from the file's headings to their names here. null leaves a column out, and "
    "null for `*` every column that is not known."
)


class ColumnMapping(fields.String):
    def __init__(self, **options: Any) -> None:
        super().__init__(metadata={"description": _ABOUT}, **options)

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> Any:
        try:
            mapping = json.loads(value)
        except (ValueError, RecursionError):
            mapping = None
        if isinstance(mapping, dict) and all(isinstance(v, str | None) for v in mapping.values()):
            return mapping
        example = '{"Type": "designation", "Price": null}'
        raise ValidationError([Message("Send a JSON object, such as {example}.", example=example)])
