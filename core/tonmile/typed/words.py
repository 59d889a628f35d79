"""Words as they arrive: any case, accents and spacing."""

import re
import unicodedata


def plain(text: str) -> str:
    """Lower case without accents, with one space for each run of punctuation: what two spellings share."""
    letters = "".join(each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each))
    return " ".join(re.findall(r"[^\W_]+|%", letters.casefold()))
