"""Reading an OpenAPI document."""

from functools import reduce


def operations(document):
    """By `POST /v1/reports`, each with the parameters of its path among its own."""
    return {
        f"{method.upper()} {path}": operation
        | {"parameters": [*item.get("parameters", []), *operation.get("parameters", [])]}
        for path, item in document["paths"].items()
        for method, operation in item.items()
        if method != "parameters"
    }


def resolved(document, node):
    while "$ref" in node:
        node = reduce(dict.get, node["$ref"].split("/")[1:], document)
    return node


def examples(document):
    """Each calculation's example input, by its id."""
    return {
        label.rpartition("/")[2]: operation["requestBody"]["content"]["application/json"]["example"]
        for label, operation in operations(document).items()
        if label.startswith("POST") and operation["tags"][0].startswith("Calculations: ")
    }
