"""The machine's parts: its state, the decision that a method puts, and the move that answers it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

from sympy import Rational

from modart_tutor.engine.events import Event
from modart_tutor.engine.system import System
from modart_tutor.engine.tableau import Tableau
from modart_tutor.engine.terms import Goal, Phase, Status, Verdict
from modart_tutor.model.standard import StandardForm
from modart_tutor.notation.numbers import Exact, to_sympy


class Exchange(NamedTuple):
    """The move that pivots."""

    entering: str
    leaving: str


Move: TypeAlias = Exchange | Verdict


@dataclass(frozen=True)
class State:
    """Where a run stands."""

    method: Method
    tableau: Tableau
    phase: Phase
    anchor: tuple[str, ...]  # The basis with which the phase's own pivots began.
    guard: bool = True
    pivots: int = 0
    seen: tuple[frozenset[str], ...] = ()  # The earlier bases at this same point.
    cycled: bool = False  # If so, Bland's rule decides the rest of the phase.
    widest: Tableau | None = None  # The last tableau with artificials, once they are dropped.
    status: Status | None = None

    @property
    def system(self) -> System:
        """The equations that the tableau stands for."""
        return self.tableau.system

    def decision(self) -> Decision:
        """What has to be decided next."""
        return self.method.decide(self)


@dataclass(frozen=True)
class Decision:
    """Improve the goal by a pivot; or, if that is over, give the verdict that follows."""

    state: State
    goal: Goal | None  # None if there is nothing to improve.
    when_done: Verdict
    when_unblocked: Verdict = Verdict.UNBOUNDED
    at_once: Verdict | None = None  # A verdict that the method gives without looking for a pivot.
    drive_out: tuple[str, ...] = ()  # Artificials that must leave the basis first.

    @property
    def tableau(self) -> Tableau:
        """The tableau to decide on."""
        return self.state.tableau

    @cached_property
    def gains(self) -> Mapping[str, Exact]:
        """The improving columns, from the left, with the engine's own numbers."""
        return self.tableau.improving(self.goal) if self.goal else {}

    @property
    def possible_entering(self) -> dict[str, Rational]:
        """The improving columns, from the left, with the gain for each unit."""
        return {name: to_sympy(gain) for name, gain in self.gains.items()}


class Method(ABC):
    """A way to start the simplex method, and to tell what each tableau calls for."""

    name: str

    @abstractmethod
    def set_up(self, form: StandardForm, M: Exact | None) -> System:
        """The equations to pivot on. M is None unless the user chose it."""

    @abstractmethod
    def first_phase(self, system: System) -> Phase:
        """Where to begin."""

    @abstractmethod
    def decide(self, state: State) -> Decision:
        """What has to be decided next."""

    def remarks(self, state: State) -> list[Event]:
        """What there is to say in hindsight, once the run has its status."""
        return []
