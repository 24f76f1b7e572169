import modart_tutor as mt
from benchmarks import study
from tests.support import ROOT, highs_answer


def test_each_sample_has_its_status():
    for status, problems in study.sample(4, 10).items():
        assert [highs_answer(problem)[0] for problem in problems] == [status] * 10


def test_the_docs_have_the_figures_that_the_study_gives(monkeypatch, capsys):
    monkeypatch.setattr(study, "COUNTS", {4: study.COUNTS[4]})
    study.print_table([], [next(study.random_rows())])
    row = capsys.readouterr().out.splitlines()[2]
    assert row in (ROOT / "docs" / "method.md").read_text("utf-8")


def test_a_folder_of_files(tmp_path):
    path = tmp_path / "small.mps"
    mt.write(mt.example("three-phases"), path)
    (row,) = study.file_rows([path])
    assert row[:6] == ["small", "optimal", "3 × 2", 1, 1, 3]
