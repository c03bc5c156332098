"""The words by which a stored report is found."""

import re
import unicodedata

_WORD = re.compile(r"[^\W_]+")
_LONGEST = 100  # Postgres takes 2046 bytes in a word


def words_of(*texts: str) -> list[str]:
    """Folded here, since what Postgres takes for a letter depends on its cluster's locale.

    They are stored, so a change to the folding needs a migration that writes them again.
    """
    folded = unicodedata.normalize("NFKC", " ".join(texts)).casefold().replace("ё", "е")
    return sorted({word[:_LONGEST] for word in _WORD.findall(folded)})
