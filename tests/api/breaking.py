"""What a newer OpenAPI document takes away from an older one. Additions are not breaks."""

from math import inf

from tests.api.openapi import operations, resolved


def breaks(old, new):
    """A line for each: where it is, and what happened."""
    found, now = [], operations(new)
    takes, gives = _Schemas(old, new, sent=True), _Schemas(old, new, sent=False)
    for route, before in operations(old).items():
        if after := now.get(route):
            lines = [*_request(takes, before, after), *_responses(gives, before, after)]
            found += [f"{route} {line}" for line in lines]
        else:
            found.append(f"{route}: removed")
    # A generated client names its classes after these.
    gone = old["components"]["schemas"].keys() - new["components"]["schemas"].keys()
    return found + [f"schema {name}: removed" for name in sorted(gone)]


def _request(schemas, before, after):
    if before["operationId"] != after["operationId"]:
        yield "operationId: changed"
    if before.get("security") == [] and after.get("security") != []:
        yield "key: now required"
    old, new = ({f"{p['in']} {p['name']}": p for p in o["parameters"]} for o in (before, after))
    for name, parameter in new.items():
        if parameter.get("required") and not old.get(name, {}).get("required"):
            yield f"{name}: now required"
    for name, parameter in old.items():
        if name in new:
            yield from _under(name, schemas.compare(parameter["schema"], new[name]["schema"]))
        else:
            yield f"{name}: removed"
    old, new = before.get("requestBody", {}), after.get("requestBody", {})
    if new.get("required") and not old.get("required"):
        yield "body: now required"
    yield from _under("body", _content(schemas, old, new))


def _responses(schemas, before, after):
    for status, response in before["responses"].items():
        if status not in after["responses"]:
            yield f"{status}: removed"
            continue
        old = resolved(schemas.old, response)
        new = resolved(schemas.new, after["responses"][status])
        for name in sorted(old.get("headers", {}).keys() - new.get("headers", {}).keys()):
            yield f"{status} header {name}: removed"
        yield from _under(status, _content(schemas, old, new))


def _content(schemas, old, new):
    for media_type, content in old.get("content", {}).items():
        if kept := new.get("content", {}).get(media_type):
            yield from schemas.compare(content["schema"], kept["schema"])
        else:
            yield f" {media_type}: removed"


def _under(place, lines):
    return [place + line for line in lines]


class _Schemas:
    """Compares the schemas of what is `sent` by a client, or else of what it is given."""

    def __init__(self, old, new, sent):
        self.old, self.new, self._sent = old, new, sent
        self._compared = {}

    def compare(self, old, new):
        old, new = resolved(self.old, old), resolved(self.new, new)
        pair = id(old), id(new)
        if pair not in self._compared:
            # Entered first, since a section holds sections. It keeps both alive, and so their ids.
            self._compared[pair] = [], old, new
            self._compared[pair] = list(self._choices(old, new)), old, new
        return self._compared[pair][0]

    def _choices(self, old, new):
        olds, news = _forms(self.old, old), _forms(self.new, new)
        for form in olds:
            if heirs := [one for one in news if self._serves_as(one, form)]:
                yield from min((list(self._form(form, heir)) for heir in heirs), key=len)
            else:
                yield f": type {form.get('type', 'any')} removed"
        if not self._sent:
            for form in news:
                if not any(self._serves_as(form, one) for one in olds):
                    yield f": may now be {form.get('type', 'any')}"

    def _serves_as(self, new, old):
        was, now = old.get("type"), new.get("type")
        if self._sent:
            return now in (was, None) or (was, now) == ("integer", "number")
        return was in (now, None)

    def _form(self, old, new):
        if "enum" in new:
            yield from (
                f": option {o} removed" for o in old.get("enum", []) if o not in new["enum"]
            )
        yield from self._demands(old, new) if self._sent else self._guarantees(old, new)
        members = new.get("properties", {})
        for name, member in old.get("properties", {}).items():
            if name in members:
                yield from _under(f".{name}", self.compare(member, members[name]))
            else:
                yield f".{name}: removed"
        for keyword, place in (("items", "[]"), ("additionalProperties", ".*")):
            was, now = old.get(keyword, True), new.get(keyword, True)
            if was is not False and now is not False and (was, now) != (True, True):
                was, now = ({} if one is True else one for one in (was, now))
                yield from _under(place, self.compare(was, now))

    @staticmethod
    def _demands(old, new):
        for name in new.get("required", []):
            if name not in old.get("required", []):
                yield f".{name}: now required"
        if any(now > was for was, now in zip(_bounds(old), _bounds(new), strict=True)):
            yield ": range narrowed"
        if "enum" in new and "enum" not in old:
            yield ": narrowed to options"
        if (
            new.get("additionalProperties") is False
            and old.get("additionalProperties") is not False
        ):
            yield ": other fields now refused"
        for keyword in ("pattern", "format"):
            if new.get(keyword) not in (None, old.get(keyword)):
                yield f": {keyword} changed"
        if "default" in old and new.get("default") != old["default"]:
            yield ": default changed"

    @staticmethod
    def _guarantees(old, new):
        for name in old.get("required", []):
            if name in new.get("properties", {}) and name not in new.get("required", []):
                yield f".{name}: may now be missing"
        if "format" in old and new.get("format") != old["format"]:
            yield ": format changed"


def _forms(document, schema):
    """The schema as a choice of schemas that have one type each."""
    schema = resolved(document, schema)
    if choices := schema.get("anyOf") or schema.get("oneOf"):
        return [form for choice in choices for form in _forms(document, choice)]
    if "allOf" in schema:
        parts = [form for part in schema["allOf"] for form in _forms(document, part)]
        members = {name: one for part in parts for name, one in part.get("properties", {}).items()}
        required = [name for part in parts for name in part.get("required", [])]
        return [parts[0] | {"properties": members, "required": required}]
    if isinstance(schema.get("type"), list):
        return [
            {"type": one} if one == "null" else schema | {"type": one} for one in schema["type"]
        ]
    return [schema]


def _bounds(schema):
    """Each is the greater, the less it allows."""
    return (
        max((schema.get("minimum", -inf), 0), (schema.get("exclusiveMinimum", -inf), 1)),
        max((-schema.get("maximum", inf), 0), (-schema.get("exclusiveMaximum", inf), 1)),
        *(schema.get(keyword, 0) for keyword in ("minLength", "minItems")),
        *(-schema.get(keyword, inf) for keyword in ("maxLength", "maxItems")),
    )
