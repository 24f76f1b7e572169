import shutil
import subprocess

import pytest

from modart_tutor.notation.document import Cell, Heading, Math, Name, Paragraph, Table, report
from modart_tutor.notation.latex import inline, to_latex
from tests.support import require


def compiled(source, folder):
    """The PDF that pdflatex makes, with nothing sticking out of the page."""
    require(shutil.which("pdflatex"), "pdflatex is not installed")
    (folder / "page.tex").write_text(source, "utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "page.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    log = (folder / "page.log").read_text("latin-1")
    assert done.returncode == 0, log[-1500:]
    assert "Overfull" not in log
    assert "Missing character" not in log
    return folder / "page.pdf"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ((Math("-3/4 "), Name("x12'"), Math(" <= 2")), r"$-\frac{3}{4}\,x'_{12} \le  2$"),
        (Math(" + "), "${}+{}$"),
        (Name("a_b%"), r"$\textit{a\_b\%}$"),
        (r"\input{x} $5 -- [a]", r"\textbackslash{}input\{x\} \$5 -{}- {[}a{]}"),
        ("a\n\nb", r"a\textbackslash{}n\textbackslash{}nb"),
    ],
)
def test_inline(text, expected):
    assert inline(text) == expected


def test_any_text_compiles_in_any_place(tmp_path):
    codes = [*range(0x530), *range(0x1E00, 0x2300), 0x627, 0x5D0, 0x7C73, 0xD800, 0xFB01, 0x1F600]
    letters = "".join(map(chr, codes))
    texts = [letters[i : i + 6] for i in range(0, len(letters), 6)]
    texts += [r"\end{document}", "^^5cundefined", "[1cm]", "*", "x٣", "λ_1'"]
    blocks = [
        block
        for text in texts
        for block in (Heading(text), Paragraph(text), report(["", ""], [(text, Name(text))]))
    ]
    assert compiled(to_latex(blocks), tmp_path).exists()


def test_greek_and_cyrillic_are_drawn_and_other_scripts_are_numbered():
    source = to_latex([Paragraph("Жλ米")])
    assert r"{0416}{\cyrillic{17}}" in source
    assert r"{03BB}{\ensuremath{\lambda}}" in source
    assert "{7C73}{[U+7C73]" in source


@pytest.mark.parametrize(("height", "width"), [(3, 12), (70, 3), (3, 400)])
def test_a_large_table_fits_the_page_and_loses_nothing(height, width, tmp_path):
    numbers = [[str(10**7 + 1000 * i + j) for j in range(width)] for i in range(height)]
    source = to_latex([Table([[Cell(Math(n)) for n in row] for row in numbers])])
    assert all(n in source for row in numbers for n in row)
    assert ("landscape" in source) == (width == 400)
    compiled(source, tmp_path)
