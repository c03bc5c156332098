"""A sample of item keys, which a company's item master holds for good."""

_IDENTITY = ("role", "designation", "sizes", "material_key", "quantity", "item_key")


def sample(server, examples):
    """For each example that has a bill: its design, and the keys of that."""
    found = {}
    for id, example in examples.items():
        design = server.post(f"/v1/calculations/{id}", json=example).json()["design"]
        if (keys := keys_of(server, id, design))["lines"]:
            found[id] = {"design": design, **keys}
    return found


def keys_of(server, calculation, design):
    response = server.post(f"/v1/calculations/{calculation}", params="trace=true", json=design)
    assert response.status_code == 200, response.text
    body = response.json()
    return {
        "lines": [{name: line[name] for name in ("parent", *_IDENTITY)} for line in body["bill"]],
        "assemblies": {one["path"]: one["item_key"] for one in body["assemblies"]},
    }


def changed_keys(old, new):
    """The places whose item is as it was and yet has another key.

    A mended formula may move a size, which rightly makes another item. A size that is only
    added or renamed does not.
    """
    before, after = (
        {(line["parent"], line["role"]): line for line in side["lines"]} for side in (old, new)
    )
    alike = {place for place in before.keys() & after.keys() if _alike(before[place], after[place])}
    lines = [
        ".".join(filter(None, p)) for p in alike if before[p]["item_key"] != after[p]["item_key"]
    ]
    kept = {place for place in alike if before[place]["quantity"] == after[place]["quantity"]}
    touched = [f".{parent}." for parent, _ in (before.keys() | after.keys()) - kept]
    assemblies = [
        path or "the machine"
        for path, key in old["assemblies"].items()
        if new["assemblies"].get(path) != key
        and not any(not path or parent.startswith(f".{path}.") for parent in touched)
    ]
    return sorted(lines + assemblies)


def _alike(old, new):
    sizes = (old["sizes"] or {}).keys() & (new["sizes"] or {}).keys()
    return all(old[name] == new[name] for name in ("designation", "material_key")) and all(
        old["sizes"][name] == new["sizes"][name] for name in sizes
    )
