"""Whether a remark in a trial's log voids its run."""

import re
from collections.abc import Iterable, Iterator
from itertools import product

from tonmile.tables.meaning.table import in_short
from tonmile.tables.meaning.vocabulary import vocabulary
from tonmile.working.messages import Message, _


def voiding_words(remark: str) -> str:
    """Gives the words that void a run, such as “Aborted”. The rest of a remark is private, so it stays behind."""
    clauses = re.split(r"[,;:()]|\s[-–—]\s", re.sub(r"\d\w*", " run ", remark[:200]))
    return next(filter(None, (_of_clause(re.findall(r"[^\W_]+", each)) for each in clauses)), "")


def of_runs_that_count(remarks: Iterable[str]) -> Iterator[Message]:
    """Lists their remarks, since one may void its run in words that are not known."""
    if passed := dict.fromkeys(f"“{each[:60]}”" for each in remarks if each and not voiding_words(each)):
        yield _("The runs with these remarks count: {remarks}.", remarks=in_short(passed))


def _of_clause(words: list[str]) -> str:
    """“Not aborted” and “Repeat of aborted run 6” void nothing. Nor does “Log not valid”."""

    def meaning(some: list[str]) -> frozenset[str]:
        terms, unknown = vocabulary("run_remarks").read(" ".join(some))
        return terms | {"unknown"} if unknown else terms

    for start, length in product(range(len(words)), (1, 2, 3)):
        before, phrase, after = words[:start], words[start : start + length], words[start + length :]
        if meaning(phrase) == {"void"}:
            return "" if "not" in meaning(before[-1:]) or "another" in meaning(before) else " ".join(phrase)
        if meaning(phrase) == {"unfit"} and meaning(before) <= {"run"} and meaning(after[:1]) <= {"run", "cause"}:
            return " ".join(phrase)
    return ""
