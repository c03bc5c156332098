"""A formula's markup is cached as a `str.format` template, with a field for each of its slots."""


def literal(text: str) -> str:
    """`text` as it must stand in a template."""
    return text.replace("{", "{{").replace("}", "}}")
