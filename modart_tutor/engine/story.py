"""A run told as the paper tells it: the enlarged problem, the raw tableau, then every step."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from modart_tutor.engine.events import Event, Finished, PhaseBegun, Pivot
from modart_tutor.engine.layout import tableau_table
from modart_tutor.engine.narration import aim, answer, describe, why_next
from modart_tutor.engine.tableau import Tableau
from modart_tutor.engine.terms import Goal
from modart_tutor.engine.view import View
from modart_tutor.model.conversion import substitutions
from modart_tutor.model.layout import equations, expression
from modart_tutor.notation.display import blocks_of
from modart_tutor.notation.document import (
    Block,
    Heading,
    Math,
    Name,
    Paragraph,
    Table,
    abridged,
    number,
    report,
)

if TYPE_CHECKING:
    from modart_tutor.engine.run import Run

_MOST_PIVOTS, _MOST_LARGE_PIVOTS, _LARGE = 30, 4, 600
_MOST_IN_A_SENTENCE = 11


def story(run: Run, view: View) -> list[Block]:
    """The whole run. A long one keeps its first and last pivots."""
    large = len(run.start.rows) * len(run.start.columns) > _LARGE
    shown = {id(p) for p in abridged(run.pivots, _MOST_LARGE_PIVOTS if large else _MOST_PIVOTS)}
    numbers = {id(pivot): i for i, pivot in enumerate(run.pivots, 1)}
    blocks = [*blocks_of(run.problem), *opening(view)]
    for hidden, group in groupby(run.events, lambda e: isinstance(e, Pivot) and id(e) not in shown):
        events = list(group)
        if hidden:
            first, last = numbers[id(events[0])], numbers[id(events[-1])]
            blocks.append(Paragraph(f"Pivots {first} to {last} are not shown; see run.pivots."))
            continue
        for event in events:
            blocks += _event(view, event, numbers.get(id(event)))
    return [*blocks, *ending(run, view)]


def opening(view: View) -> list[Block]:
    """The system that the method pivots on, and its raw tableau where that is not yet basic."""
    system = view.system
    blocks = system_blocks(view)
    # A dictionary, like a z_j row, exists only for a basic tableau.
    if system.artificials and not (view.dictionary or view.net_evaluation):
        raw = Tableau.raw(system)
        uncleared = view.names(name for name in raw.basis if not system.is_real(name))
        text = f"The raw tableau. Row operations first make unit columns of {uncleared}."
        blocks += [Paragraph(text), tableau_table(view, raw)]
    if view.notation.decimals is not None:
        blocks.append(Paragraph("Numbers marked ≈ are rounded for display. The work is exact."))
    return blocks


def system_blocks(view: View) -> list[Block]:
    """The enlarged problem, as equations."""
    system, decimals = view.system, view.notation.decimals
    columns = [view.name(column) for column in system.columns]
    costs = {view.name(name): cost * view.sense for name, cost in system.costs.items()}
    objective = (
        Name(view.goal(Goal.OBJECTIVE)),
        Math(" = "),
        *expression(columns, costs, system.form.constant * view.sense, decimals),
        Math(" -> min" if view.sense > 0 else " -> max"),
    )
    rows = [
        (row.name, {view.name(name): a for name, a in row.terms.items()}, "=", row.rhs)
        for row in system.rows
    ]
    title = "The enlarged problem" if system.artificials else "The problem with its slacks"
    if system.t:
        title += f", with {view.equals(view.symbol('M'), system.M)}"
    negated = "The maximum is found as the minimum of the negated objective. "
    return [
        Heading(title),
        *substitutions(system.form),
        Paragraph(objective),
        *([equations(columns, rows, decimals)] if rows else []),
        Paragraph(negated * (view.sense != system.form.sign) + "Every variable is non-negative."),
    ]


def ending(run: Run, view: View) -> list[Block]:
    """The answer in words, with its proof."""
    proof: Sequence[Block] = blocks_of(run.certificate) if run.certificate else []
    values = [(Name(name), number(x)) for name, x in (run.solution or {}).items() if x]
    table = [report(("Variable", "Value"), values)] if len(values) > _MOST_IN_A_SENTENCE else []
    return [Heading("The answer"), Paragraph(answer(view, run)), *table, *proof]


def pivot_table(view: View, pivot: Pivot) -> Table:
    """The tableau in which a pivot was chosen, with the pivot marked."""
    before = pivot.before
    ratios = before.ratios(pivot.entering) if pivot.goal else None
    return tableau_table(view, before, pivot.phase, pivot.entering, pivot.leaving, ratios)


def _event(view: View, event: Event, count: int | None) -> list[Block]:
    sentence = describe(view, event)
    if isinstance(event, Pivot):
        return [pivot_table(view, event), Paragraph(f"Pivot {count}: {sentence}")]
    if isinstance(event, Finished):
        return [tableau_table(view, event.tableau, event.phase), Paragraph(sentence)]
    if isinstance(event, PhaseBegun):
        why = [Paragraph(why_next(view, event))] if event.previous else []
        return [*why, Heading(event.phase.label), Paragraph(aim(view, event.phase))]
    return [Paragraph(sentence)]
