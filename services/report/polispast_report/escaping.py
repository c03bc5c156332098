"""Text as it must stand in HTML or SVG."""

import html


def escape(text: str) -> str:
    """Few texts have anything to escape, and looking is quicker than replacing."""
    if "'" in text or "&" in text or "<" in text or ">" in text or '"' in text:
        return html.escape(text)
    return text
