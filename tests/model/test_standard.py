import modart_tutor as mt

TEXT = "max x + y - u + f; a: x - y >= -2; b: x + u = 3; -1 <= x <= 4; y free; u <= 0; f >= 0"


def test_the_conversion_is_shown_step_by_step():
    shown = " ".join(str(mt.standard_form(TEXT)).split())
    for words in [
        "x has the lower limit -1, so put x = x' - 1.",
        "y is free, so put y = y' - y''.",
        "u has the upper limit 0, so put u = -u'.",
        "Turn the maximum into a minimum",
        "Multiply a by -1",
        "-x' + y' - y'' + s1 = 1 (a)",
        "x' - u' = 4 (b)",
    ]:
        assert words in shown


def test_only_the_steps_that_are_needed():
    shown = str(mt.standard_form("min x1; x1 + x2 <= 1", notation="taha"))
    assert "Step 1. Turn inequalities" in shown
    assert "x1 + x2 + s1 = 1" in shown
    assert "Step 2" not in shown
