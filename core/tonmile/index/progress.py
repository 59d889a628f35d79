"""How a calculation has moved on from its issued revisions."""

from contextlib import suppress
from typing import NamedTuple

from tonmile.formats.revisions import Standing
from tonmile.index.advice.effects import Effect, effects
from tonmile.index.advice.means import engine_mean
from tonmile.index.inputs.filed import Filed
from tonmile.index.inputs.papers import Papers
from tonmile.index.revisions import as_issued, stage_of, thawed
from tonmile.index.rules.assessment import Assessment
from tonmile.schema.errors import CaseError
from tonmile.ship import glossary as q
from tonmile.ship.size import BY_TONNAGE, size


class Since(NamedTuple):
    """`effects` is None where this release refuses what an earlier one issued."""

    name: str
    before: Filed
    effects: list[Effect] | None


def since_last_revision(result: Assessment, standing: Standing) -> Since | None:
    """Compares with the last revision in force before the one that the ship stands at."""
    revisions = result.papers.revisions
    in_force = [place for place, each in enumerate(revisions) if not each.withdrawn]
    if not (earlier := in_force[:-1] if standing.issued else in_force):
        return None
    before, found = thawed(result.papers, earlier[-1]), None
    with suppress(CaseError):
        found = effects(before.case, result.case)
    return Since(revisions[earlier[-1]].name, before, found)


def preliminary_figures(papers: Papers) -> tuple[str | None, dict[str, float | None]]:
    """Gives them as typed, or else from the last preliminary revision, with its name."""
    if typed := papers.technical_file and papers.technical_file.preliminary:
        return None, typed.dumped()
    for place, revision in reversed(list(enumerate(papers.revisions))):
        if not revision.withdrawn and stage_of(revision) != "final":
            # If this release refuses what an earlier one issued, the author must type its figures.
            with suppress(CaseError):
                return revision.name, key_figures(as_issued(papers, place))
            break
    return None, {}


def key_figures(result: Assessment) -> dict[str, float | None]:
    """Gives what a final file compares with the preliminary one."""
    return {
        "gross_tonnage" if result.ship.type in BY_TONNAGE else "deadweight_t": size(result.ship),
        "sfc_me_g_kwh": engine_mean(result, q.MAIN_ENGINE, q.SFC),
        "sfc_ae_g_kwh": engine_mean(result, q.AUXILIARY_ENGINE, q.SFC),
        "v_ref_kn": result.values["v_ref"],
        "attained": result.attained,
    }
