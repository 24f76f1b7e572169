from fractions import Fraction

import pytest
from IPython.lib.pretty import pretty
from sympy import Rational

import modart_tutor as mt
from modart_tutor.notation.document import Name, Paragraph, number, report
from modart_tutor.notation.html import inline
from modart_tutor.notation.numbers import exact, number_text
from modart_tutor.notation.text import to_text


@pytest.mark.parametrize("value", [0.1, "0.1", "1/10", "1e-1", Fraction(1, 10), ".2/2"])
def test_exact(value):
    assert exact(value) == Rational(1, 10)


@pytest.mark.parametrize("value", ["1e309", "1" * 101, float("inf"), "1/0", "x", None, 1j])
def test_what_is_not_exact(value):
    with pytest.raises(ValueError, match=r"number|zero"):
        exact(value)


def test_numbers_of_any_length_print():
    assert len(number_text(Rational(10**5000, 3))) == 5003


def test_text_tables_align_and_cannot_steer_a_terminal():
    table = report(("a", "b"), [("面包", number(Rational(-1, 2))), ("x", "7")])
    assert to_text([table]).splitlines() == ["a        b", "----------", "面包  -1/2", "x        7"]
    assert to_text([Paragraph("\x1b[2J")]) == r"\x1b[2J"


def test_html_sets_names_and_fractions():
    assert inline(Name("x12")) == "<var>x<sub>12</sub></var>"
    assert inline(number(Rational(-1, 2))).startswith('−<span class="mt-frac"><span>1</span>')


def test_ipython_shows_the_table_and_not_the_repr():
    run = mt.solve("max x; x <= 1")
    assert (pretty(run), pretty(run.start)) == (str(run), str(run.start))
