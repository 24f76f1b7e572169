"""Every run in the reference traces, entry for entry."""

import pytest
from sympy import Rational

import modart_tutor as mt
from modart_tutor.engine import events
from tests.support import cases


def as_recorded(tableau):
    return {
        "columns": list(tableau.columns),
        "basis": list(tableau.basis),
        "rows": [[str(entry) for entry in row] for row in tableau.matrix.tolist()],
        "objective_row": [str(entry) for entry in tableau.objective_row],
    }


def text_or_none(number):
    assert number is None or isinstance(number, Rational)
    return None if number is None else str(number)


def run_of(name):
    case = next(case.values[0] for case in cases("traces") if case.id == name)
    return mt.solve(case["text"], M=case["M"])


@pytest.mark.parametrize("case", cases("traces"))
def test_trace(case):
    run = mt.solve(case["text"], M=case["M"])
    assert as_recorded(run.start) == case["start"]
    assert [
        {"phase": p.phase, "entering": p.entering, "leaving": p.leaving, **as_recorded(p.tableau)}
        for p in run.pivots
    ] == case["pivots"]
    assert run.status == case["status"]
    assert (text_or_none(run.value), text_or_none(run.t)) == (case["value"], case["t"])
    assert run.certificate.verify()


def test_events_tell_of_a_redundant_row():
    run = run_of("redundant-row")
    assert [type(event).__name__ for event in run.events] == [
        *("PhaseBegun", "PhaseBegun", "Pivot", "Pivot"),
        *("PhaseBegun", "RowDropped", "ArtificialsDropped", "Pivot", "Finished"),
    ]
    assert next(e for e in run.events if isinstance(e, events.RowDropped)).constraint == "c1"


def test_a_pivot_has_its_ratios_and_knows_if_it_is_degenerate():
    first, second, *_ = run_of("t-falls-back").pivots
    assert first.ratios == {"v1": Rational(15, 17), "v2": 0}
    assert (first.degenerate, second.degenerate) == (True, False)
