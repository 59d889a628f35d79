"""The ship's dimensions at the trial. Each is asked for only by a correction that needs it."""

from functools import cached_property

from tonmile.index.inputs.sea_trial import SeaTrial
from tonmile.index.rules.texts import measurements as said
from tonmile.index.rules.trial import terms as t
from tonmile.index.rules.trial.terms import CORRECTIONS, PATH, entered
from tonmile.schema.errors import CaseError, need
from tonmile.working.formula import formula
from tonmile.working.messages import Figure
from tonmile.working.running import Working

BLOCKS = (0.3, 1.0)


@formula(t.VOLUME, CORRECTIONS)
def volume(Delta: float, rho: float) -> float:
    return 1000 * Delta / rho


@formula(t.BLOCK, CORRECTIONS)
def block(nabla: float, L: float, B: float, T: float) -> float:
    return nabla / (L * B * T)


class TrialHull:
    """`w` records what is derived, once for all runs."""

    def __init__(self, trial: SeaTrial, lpp: float | None, breadth: float | None, w: Working) -> None:
        self.trial, self.w, self._lpp, self._breadth = trial, w, lpp, breadth
        self.rho = entered(trial, "water_density_kg_m3")

    @property
    def L(self) -> float:
        return need(self._lpp, "ship.lpp_m")

    @property
    def B(self) -> float:
        return need(self._breadth, "ship.breadth_m")

    @property
    def T(self) -> float:
        return entered(self.trial, "draught_m")

    @property
    def S(self) -> float:
        return entered(self.trial, "wetted_area_m2")

    @cached_property
    def nabla(self) -> float:
        return self.w[volume](entered(self.trial, "displacement_t"), self.rho)

    @cached_property
    def C_B(self) -> float:
        C_B = self.w[block](self.nabla, self.L, self.B, self.T)
        if not BLOCKS[0] <= C_B <= BLOCKS[1]:
            raise CaseError(said.NO_BLOCK.at(f"{PATH}.draught_m", value=Figure(C_B, 3)))
        return C_B
