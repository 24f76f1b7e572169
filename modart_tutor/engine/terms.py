"""The words of the method: phases, goals, verdicts and how a run can end."""

from enum import StrEnum


class Phase(StrEnum):
    """A stretch of pivots with one aim."""

    ZERO = "0"
    BIG_M = "M"
    ONE = "I"
    TWO = "II"

    @property
    def label(self) -> str:
        """The phase's name in a sentence or a legend."""
        return {"0": "Phase-0", "M": "Big-M phase"}.get(self, f"Phase {self}")


class Goal(StrEnum):
    """What a phase improves, and so which row of the tableau decides."""

    OBJECTIVE = "z"
    RAISE_T = "t"
    LOWER_W = "w"  # w is the sum of the artificials.


class Verdict(StrEnum):
    """What can be declared of a tableau."""

    OPTIMAL = "optimal"
    UNBOUNDED = "unbounded"
    INFEASIBLE = "infeasible"
    NEXT_PHASE = "next phase"


class Status(StrEnum):
    """How a run ended. The last two are not answers."""

    OPTIMAL = "optimal"
    UNBOUNDED = "unbounded"
    INFEASIBLE = "infeasible"
    CYCLING = "cycling"  # Only with the guard off.
    STOPPED = "stopped"  # By `max_pivots`, or by an interrupt.
