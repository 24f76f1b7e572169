"""Count the pivots of two-phase, big-M and MODART, on seeded random problems and on MPS files.

    python benchmarks/study.py [FOLDER]

It prints the tables of docs/method.md. The counts are the same on every machine.
"""

import argparse
from collections.abc import Iterable, Iterator
from pathlib import Path
from random import Random
from statistics import mean, stdev

from sympy import Rational

from modart_tutor import Problem, read, solve
from modart_tutor.engine.run import Run
from modart_tutor.model.problem import Bounds, Constraint, Relation

SEED = 2020
COUNTS = {4: 200, 8: 200, 16: 50, 24: 25}  # For each size, how many problems of each status.
STATUSES = ("optimal", "infeasible", "unbounded")
M_VALUES = (1, 10, 100, 1000)
HEADS = ["Two-phase", "Big-M", *(f"M = {M}" for M in M_VALUES)]
RELATIONS: tuple[Relation, ...] = ("<=", "<=", ">=", ">=", "=")
NETLIB = Path(__file__).resolve().parents[2] / "shared" / "cases" / "netlib"


def random_problem(random: Random, size: int) -> Problem:
    """A square problem with entries from -9 to 9. Half are built round a feasible point."""
    names = tuple(f"x{j}" for j in range(1, size + 1))
    planted = random.random() < 0.5
    point = {name: random.randint(0, 3) for name in names}

    def terms() -> dict[str, Rational]:
        return {name: Rational(a) for name in names if (a := random.randint(-9, 9))}

    def constraint(name: str) -> Constraint:
        left, relation = terms(), random.choice(RELATIONS)
        room = random.randint(0, 9) * {"<=": 1, ">=": -1, "=": 0}[relation]
        at_point = sum(a * point[x] for x, a in left.items())
        rhs = at_point + room if planted else random.randint(-30, 30)
        return Constraint(name, left, relation, Rational(rhs))

    rows = tuple(constraint(f"c{i}") for i in range(1, size + 1))
    return Problem("min", terms(), rows, names, (Bounds(),) * size)


def sample(size: int, count: int) -> dict[str, list[Problem]]:
    """The first problems drawn of each status."""
    random = Random(SEED + size)
    found: dict[str, list[Problem]] = {status: [] for status in STATUSES}
    while min(map(len, found.values())) < count:
        problem = random_problem(random, size)
        found[solve(problem, "two-phase").status].append(problem)
    return {status: problems[:count] for status, problems in found.items()}


def all_runs(problem: Problem) -> list[Run]:
    """A run for each of HEADS. They must agree on the answer."""
    runs = [solve(problem, "two-phase"), solve(problem, "big-m")]
    runs += [solve(problem, M=M) for M in M_VALUES]
    if len({(run.status, run.value) for run in runs}) > 1:
        raise SystemExit(f"The runs were stopped, or they disagree, on:\n{problem}")
    return runs


def random_rows() -> Iterator[list[object]]:
    """Mean pivots, then MODART at M = 1 less two-phase, with twice its standard error."""
    samples = {size: sample(size, count) for size, count in COUNTS.items()}
    for status in STATUSES:
        for size, problems in samples.items():
            counts = [[len(run.pivots) for run in all_runs(p)] for p in problems[status]]
            extra = [modart - two_phase for two_phase, _, modart, *_ in counts]
            error = 2 * stdev(extra) / len(extra) ** 0.5
            means = (f"{mean(column):.1f}" for column in zip(*counts, strict=True))
            yield [status, size, len(counts), *means, f"{mean(extra):+.1f} ± {error:.1f}"]


def file_rows(paths: Iterable[Path]) -> Iterator[list[object]]:
    """Pivots for each file."""
    for path in paths:
        problem = read(path)
        runs = all_runs(problem)
        size = f"{len(problem.constraints)} × {len(problem.variables)}"
        yield [path.stem, runs[0].status, size, *(len(run.pivots) for run in runs)]


def print_table(heads: list[str], rows: Iterable[list[object]]) -> None:
    """A Markdown table, each row as soon as it is known."""
    print(f"| {' | '.join(heads)} |\n|---|{'--:|' * (len(heads) - 1)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
    print()


def main() -> None:
    parser = argparse.ArgumentParser(description="Count the pivots of the three methods.")
    parser.add_argument("folder", nargs="?", type=Path, help="a folder of .mps files")
    folder = parser.parse_args().folder
    paths = sorted((folder or NETLIB).glob("*.mps"))
    if folder and not paths:
        parser.error(f"there are no .mps files in {folder}")
    print_table(["Status", "Size", "Problems", *HEADS, "M = 1 less two-phase"], random_rows())
    if paths:
        print_table(["File", "Status", "Size", *HEADS], file_rows(paths))


if __name__ == "__main__":
    main()
