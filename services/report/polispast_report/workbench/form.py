"""A calculation's form, from its input schema and what was typed; and the input that it means."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from polispast_common.dotted import flat, nested
from polispast_common.faults import Fault, Faults
from polispast_common.spelling import fold_designation
from polispast_report.workbench.address import SWITCHED_ON, as_typed
from polispast_report.workbench.api import Json
from polispast_report.workbench.controls import Control, Group
from polispast_report.workbench.rendering import _

_SPARE_ROWS = 2
_INPUT_NAME = re.compile(r"(?<![\w“«.])[a-z][a-z0-9.]*_[a-z0-9_]+(?:\.[a-z][a-z0-9_]*)*")


class Complaint(NamedTuple):
    path: str
    """Of the control or group beside which it stands; empty if there is none."""
    title: str
    message: str


class Form:
    """`own_part` is the path of a part whose columns are to be offered though none is filled."""

    def __init__(self, description: Json, texts: Mapping[str, str], own_part: str = "") -> None:
        self._unread = dict(texts)
        self._own_part = own_part
        self.aliases: dict[str, str] = {}
        """The field that each other name, which an address may use, stands for."""
        self._values: list[tuple[str, Any]] = []
        self._faults: list[Fault] = []
        self.root = self._group("", description["input"])
        for control in self.root.controls:
            control.in_example = control.path in description["example"]
        # The API refuses these and names the nearest. To drop one would be a wrong design.
        self.strays = [self._scalar(path, {"type": "string"}) for path in list(self._unread)]
        self.complaints: list[Complaint] = []
        self.controls = {control.path: control for control in self.root.all_controls()}
        self.groups = {group.path: group for group in self.root.walk()}

    def input(self) -> Json:
        """Numbers stay as they were typed: the API reads `3,5` itself."""
        if self._faults:
            raise Faults(self._faults)
        return nested(self._values)

    def title_of(self, path: str) -> str:
        """Of an input or a section, after the titles of the sections that it is in."""
        names = path.split(".")
        paths = (".".join(names[:depth]) for depth in range(1, len(names) + 1))
        titles = [
            one.title for at in paths if (one := self.controls.get(at) or self.groups.get(at))
        ]
        if path not in self.controls and path not in self.groups:
            titles.append(".".join(names[len(titles) :]))
        return ". ".join(dict.fromkeys(titles))

    def narrow(self, design: Json) -> None:
        """Take away the empty inputs of another scope than that of the design, or the one typed."""
        chosen = {path: as_typed(value) for path, value in flat(design)}
        chosen |= {path: control.text for path, control in self.controls.items() if control.text}

        def applies(path: str, only: Mapping[str, str]) -> bool:
            return all(
                fold_designation(next(filter(None, map(chosen.get, around(path, name))), option))
                == fold_designation(option)
                for name, option in only.items()
            )

        for group in self.groups.values():
            group.controls = [
                one
                for one in group.controls
                if one.prominent or applies(group.path, one.schema.get("x-only", {}))
            ]
            group.groups = [
                one for one in group.groups if one.is_open or applies(group.path, one.only)
            ]

    def complain(self, errors: Iterable[Json]) -> None:
        """Put each of the API's errors beside its field, or else beside what holds that field."""
        places: dict[str, Control | Group] = {group.path: group for group in self.root.walk()}
        for control in (*self.root.all_controls(), *self.strays):
            places |= {one.path: one for one in (control, *control.cells)}
        for error in errors:
            path = error["field"]
            inside = [one.path for one in self.strays if one.path.startswith(f"{path}.")]
            if inside and path not in places:
                path = inside[0]
            while path not in places:
                path = path.rpartition(".")[0]
            message = error["message"]
            if all(one.path != path for one in self.strays):
                message = _with_labels(message, path, places)
            places[path].errors.append(message)
            title = places[path].title if path else error["field"]
            self.complaints.append(Complaint(path, title, message))

    def _group(self, path: str, schema: Json) -> Group:
        group = Group(path, schema.get("title", ""))
        for name, member in schema["properties"].items():
            inner = f"{path}.{name}" if path else name
            objects = [one for one in member.get("anyOf", [member]) if "properties" in one]
            if "x-table" in member or not objects:
                control = self._control(inner, member)
                control.required = name in schema.get("required", ())
                group.controls.append(control)
                continue
            is_asked = any(f"{typed}.".startswith(f"{inner}.") for typed in self._unread)
            if self._unread.get(inner) == SWITCHED_ON:
                del self._unread[inner]
            if name in objects[0]["properties"]:
                self._rename(inner, f"{inner}.{name}")  # `rope=…` stands for `rope.rope=…`
            sent_before = len(self._values)
            section = self._group(inner, _variant(objects, group))
            section.only = member.get("x-only", {})
            if member.get("x-optional"):
                section.switched_on = is_asked
                if is_asked and len(self._values) == sent_before:
                    self._values.append((inner, {}))
            if section.controls or section.groups:
                group.groups.append(section)
        return group

    def _control(self, path: str, schema: Json) -> Control:
        forms = {one["type"]: one for one in schema.get("anyOf", [schema])}
        if "object" in forms:
            return self._part(path, schema, forms["object"])
        if "array" not in forms:
            return self._scalar(path, schema)
        if "properties" in forms["array"]["items"]:
            return self._rows(path, schema | forms["array"], forms.get("string"))
        return self._numbers(path, schema)

    def _scalar(self, path: str, schema: Json) -> Control:
        control = Control(path, schema, "text", self._unread.pop(path, ""))
        if schema["type"] == "boolean":
            control.choices = {"true": _("yes"), "false": _("no")}
        labels = schema.get("x-labels", {})
        for option in map(as_typed, schema.get("enum", ())):
            control.choices[option] = labels.get(option, option)
        if control.choices:
            control.kind = "choice"
        elif schema["type"] != "string":
            control.kind = "number"
        if control.text:
            self._values.append((path, control.text))
        return control

    def _numbers(self, path: str, schema: Json) -> Control:
        listed = [self._unread.pop(f"{path}.{index}", "") for index in self._indices(path)]
        text = "; ".join(filter(None, [self._unread.pop(path, ""), *listed]))
        if items := [item.strip() for item in text.split(";") if item.strip()]:
            self._values.append((path, items))
        if any(len(item.split()) > 1 for item in items):  # `100 200` would be read as 100200
            self._faults.append(
                Fault(path, "wrong_type", "Put a semicolon between numbers, and no space in one.")
            )
        return Control(path, schema, "numbers", text)

    def _part(self, path: str, schema: Json, row: Json) -> Control:
        """Its designation alone names a row of the catalog. With a column, it is one's own."""
        self._rename(f"{path}.designation", path)
        control = Control(path, schema, "part", self._unread.pop(path, ""))
        control.reads = row.get("required", [])
        columns = [
            self._scalar(f"{path}.{name}", column | {"title": name})
            for name, column in row["properties"].items()
            if name != "designation"
        ]
        is_own = any(column.text for column in columns)
        if is_own or path == self._own_part:
            for column in columns:
                column.required = column.title in control.reads
            control.columns = sorted(columns, key=lambda column: not column.required)
        if control.text:
            self._values.append((f"{path}.designation" if is_own else path, control.text))
        return control

    def _rows(self, path: str, schema: Json, ready_made: Json | None) -> Control:
        control = Control(path, schema, "rows")
        if ready_made:
            named = self._scalar(path, ready_made)
            control.text, control.choices = named.text, named.choices
        filled = self._indices(path)
        if filled and control.text:
            self._faults.append(
                Fault(path, "conflict", "Choose a ready-made list or fill in rows, not both.")
            )
        # Rows are numbered afresh, so that the API's “item 2” is the second on the page.
        texts = {
            f"{path}.{index}.{name.removeprefix(f'{path}.{old}.')}": self._unread.pop(name)
            for index, old in enumerate(filled)
            for name in list(self._unread)
            if name.startswith(f"{path}.{old}.")
        }
        self._unread |= texts
        offered = min(max(len(filled) + _SPARE_ROWS, schema["minItems"]), schema["maxItems"])
        columns = schema["items"]["properties"].items()
        control.rows = [
            [self._control(f"{path}.{index}.{name}", column) for name, column in columns]
            for index in range(max(offered, len(filled)))
        ]
        return control

    def _indices(self, path: str) -> list[str]:
        item = re.compile(rf"{re.escape(path)}\.([0-9]{{1,3}})(?:\.|$)")
        return sorted({found[1] for name in self._unread if (found := item.match(name))}, key=int)

    def _rename(self, alias: str, path: str) -> None:
        if alias in self._unread and path not in self._unread:
            self._unread[path] = self._unread.pop(alias)
            self.aliases[alias] = path


def around(section: str, name: str) -> list[str]:
    """The paths that a name has in a section and in each one round it, nearest first."""
    names = section.split(".") if section else []
    return [".".join([*names[:depth], name]) for depth in range(len(names), -1, -1)]


def _with_labels(message: str, path: str, places: Mapping[str, Control | Group]) -> str:
    """The API calls inputs by name, and a form by label. A name means the nearest input."""

    def label(name: re.Match[str]) -> str:
        named = [other for other in places if f".{other}".endswith(f".{name[0]}")]
        if not named:
            return name[0]
        nearest = max(named, key=lambda other: len(set(other.split(".")) & set(path.split("."))))
        return _("“{label}”", label=places[nearest].title)

    return _INPUT_NAME.sub(label, message)


def _variant(variants: list[Json], parent: Group) -> Json:
    """The form of a section that its `x-when` selects: an electric or a hydraulic drive."""
    chosen = {
        one.path.rpartition(".")[2]: one.text or as_typed(one.schema.get("default"))
        for one in parent.controls
    }
    for variant in variants:
        wanted = variant.get("x-when", {}).items()
        if all(fold_designation(chosen.get(n, "")) == fold_designation(v) for n, v in wanted):
            return variant
    return variants[0]
