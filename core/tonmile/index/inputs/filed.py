"""A calculation together with its papers."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.papers import Papers
from tonmile.schema.changes import changed
from tonmile.schema.fields import entries


class Filed(NamedTuple):
    case: Calculation
    papers: Papers

    def with_changes(self, changes: Mapping[str, Any]) -> "Filed":
        """Makes each change in the part that its path lies in."""
        of_papers = {path: value for path, value in changes.items() if path.partition(".")[0] in entries(Papers)}
        own = {path: value for path, value in changes.items() if path not in of_papers}
        return Filed(changed(self.case, own), changed(self.papers, of_papers))
