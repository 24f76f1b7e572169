"""The steps of a lesson, to go back and forth through."""

from modart_tutor.teaching.feedback import Feedback, right, wrong
from modart_tutor.teaching.moment import Moment


class History:
    """Whole steps in a list, and the part of the next one that is made."""

    def __init__(self, first: Moment) -> None:
        self.steps = [first]
        self.at = 0
        self.now = first

    def add(self, moment: Moment) -> None:
        """Go on to a moment. A whole step replaces any that were undone."""
        if moment.state is not self.now.state or not (moment.entering or moment.forms):
            self.at += 1
            self.steps[self.at :] = [moment]
        self.now = moment

    def travel(self, how: str, step: int | None = None) -> Feedback:
        """Undo, redo, restart, or go to a step."""
        partly = self.now is not self.steps[self.at]
        target = {"undo": self.at - (not partly), "redo": self.at + 1, "restart": 0}.get(how, step)
        if target is None or not 0 <= target < len(self.steps):
            return wrong("no-such-step", f"There is no such step to {how}.")
        if how == "restart":
            del self.steps[1:]
        self.at, self.now = target, self.steps[target]
        return right(f"This is the lesson after step {target}." if target else "This is the start.")

    def last_sound(self) -> Moment:
        """The latest moment from which the simplex method can go on."""
        return next(m for m in [self.now, *self.steps[self.at :: -1]] if not m.astray)
