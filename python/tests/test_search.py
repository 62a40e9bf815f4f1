"""Each keyword changes the answer as it should. The counts were computed independently."""

import itertools
import logging
import math
from pathlib import Path
from typing import Any

import pytest
from sympy.combinatorics import AlternatingGroup, CyclicGroup, Permutation

import loopsat

FIXTURES = Path(__file__).parents[2] / "tests" / "fixtures"
FLEXIBLE = "x*(y*x) = (x*y)*x"


def test_the_main_job() -> None:
    loop = loopsat.solve(order=43, group="alternating")
    assert all(sorted(line) == list(range(43)) for line in [*loop.rows, *zip(*loop.rows)])
    assert "alternating (A43)" in loop.summary
    report = loopsat.check(loop.rows)
    assert report.unbreakable and not report.associative
    assert (report.group.kind, report.group.order) == ("alternating", math.factorial(43) // 2)


def test_none_exists_is_none_and_the_reason_is_logged(caplog: pytest.LogCaptureFixture) -> None:
    caplog.set_level(logging.INFO, "loopsat")
    assert loopsat.solve(order=4) is None
    assert loopsat.solve("block", index=11) is None
    assert loopsat.solve([[0, 0], [None, None]]) is None
    assert caplog.text.count("none exists") == 3 and "clash" in caplog.text
    assert list(loopsat.solutions("block", index=11)) == []


@pytest.mark.parametrize(
    ("problem", "options", "expected"),
    [
        ("block", {"index": 100}, 3443497658751120808),
        ("block", {"index": 20, "new": True}, 21),
        ("block", {"index": 11}, 0),
        ("final-pattern", {"rows": 5}, 82),
        ("final-pattern", {"rows": 5, "without": "odd"}, 84),
        ("template", {"order": 43, "group": "alternating"}, 20),
        ("free", {"order": 5}, 56),
        ("free", {"order": 5, "solver": "varisat"}, 56),
        ("free", {"order": 5, "solver": "batsat", "constraints": "unbreakable"}, 30),
        ("free", {"order": 5, "constraints": "commutative,unbreakable"}, 6),
        ("free", {"order": 5, "up_to_isomorphism": True}, 6),
        ("free", {"order": 6, "constraints": ["flexible"], "time_limit": 600}, 508),
        ("free", {"order": 6, "laws": FLEXIBLE}, 508),
        ("free", {"order": 5, "violate": ["associative"]}, 50),
        ("free", {"order": 7, "automorphisms": "(1,2,3)(4,5,6)"}, 132),
        ("free", {"order": 5, "within": "Group([ (1,2,3,4,5) ])"}, 1),
        ("free", {"order": 5, "within": ["(1,2,3)", "(1,2,3,4,5)"]}, 6),
        ("free", {"order": 5, "within": AlternatingGroup(5)}, 6),
        ("free", {"order": 5, "within": CyclicGroup(5).generators[0]}, 1),
        ("free", {"order": 5, "within": [Permutation(4), Permutation(0, 1, 2), "(1,2,3,4,5)"]}, 6),
        ("free", {"order": 5, **dict.fromkeys(loopsat._posing.Constraining.__annotations__)}, 56),
    ],
)
def test_counts(problem: str, options: dict[str, Any], expected: int) -> None:
    count = loopsat.count(problem, **options)
    assert type(count) is int and count == expected


def test_a_count_may_have_more_digits_than_python_parses() -> None:
    # Periodic patterns stack, and different pairs make different stacks.
    count = loopsat.count("periodic-pattern", rows=5_600)
    assert count >= loopsat.count("periodic-pattern", rows=200) ** 28 > 10**4300


def test_solutions_are_distinct_and_complete() -> None:
    found = list(loopsat.solutions("free", order=5))
    assert len(found) == len(set(found)) == 56
    assert len(list(loopsat.solutions("free", order=5, up_to_isomorphism=True))) == 6


def test_solutions_inside_a_group_go_on_past_a_thousand() -> None:
    asked = {"order": 15, "within": FIXTURES.parent / "cases" / "psl42.g"}
    found = list(loopsat.solutions("free", constraints=["unbreakable", "nonassociative"], **asked))
    assert len(found) == len(set(found)) == 6720


def test_many_quick_solutions_come_once_each_and_in_the_same_order() -> None:
    found = list(loopsat.solutions("free", order=6))
    assert len(found) == len(set(found)) == 9408 and found == list(loopsat.solutions("free", order=6))


def test_a_sympy_point_is_a_position() -> None:
    (only,) = loopsat.solutions("free", order=5, within=Permutation(0, 3, 1, 2, 4))
    assert only[3, :] == Permutation(0, 3, 1, 2, 4).array_form


def test_solutions_are_lazy() -> None:
    assert len(set(itertools.islice(loopsat.solutions("free", order=12), 3))) == 3


def test_an_exhausted_iterator_stays_so() -> None:
    only = loopsat.solutions("block", index=10)
    assert list(only) == [loopsat.join("B10")] and list(only) == []


def test_a_seed_varies_the_solution_and_repeats_it() -> None:
    found = [loopsat.solve("template", order=31, seed=seed) for seed in (0, 1, 2, 0)]
    assert found[0] == found[3] and len(set(found)) > 1


def test_a_table_with_holes_is_a_problem() -> None:
    rows = [[0, None, None], [None, 0, None], [None, None, None]]
    assert loopsat.count(rows) == loopsat.count(loopsat.Table(rows), order=3) == 2
    assert loopsat.solve(rows, constraints="commutative") is None
    solved = loopsat.solve(rows)
    assert solved[0, 0] == solved[1, 1] == 0 and loopsat.check(solved, expect="latin")


def test_a_problem_is_a_file_or_a_text() -> None:
    text = loopsat.problems()["block"]
    Path("mine.loop").write_text(text)
    assert [loopsat.count(problem, index=20) for problem in (text, "mine.loop", Path("mine.loop"))] == [
        22
    ] * 3
    assert loopsat.solve("a b c\nb c a\nc a ?").labels == ["a", "b", "c"]


def test_a_path_is_never_a_built_in_name() -> None:
    Path("free").write_text("0 1\n1 .\n")
    assert loopsat.count(Path("free")) == 1


def test_mace4_input_is_a_problem() -> None:
    text = """
        assign(domain_size, 5).
        formulas(assumptions).
        x * (x \\ y) = y.  x \\ (x * y) = y.  (x / y) * y = x.  (x * y) / y = x.
        0 * x = x.  x * 0 = x.  x * y = y * x.
        end_of_list.
    """
    assert loopsat.count(text) == 6
    sizes = "assign(start_size, 2). assign(end_size, {})."
    nonassociative = text + "formulas(goals). x * (y * z) = (x * y) * z. end_of_list."
    assert loopsat.solve(nonassociative.replace("assign(domain_size, 5).", sizes.format(5))) is None
    assert loopsat.solve(nonassociative.replace("assign(domain_size, 5).", sizes.format(8))).order == 6


def test_within_takes_a_file() -> None:
    for file in FIXTURES / "agl23.g", str(FIXTURES / "agl23.g"):
        assert loopsat.count("free", order=9, within=file) == 9


def test_givens_pose_the_same_cells() -> None:
    cells = loopsat.givens("free", order=4)
    assert cells.rows[1] == [1, None, None, None] and loopsat.count(cells) == 4


def test_blocks_join_and_build_loops() -> None:
    block = loopsat.solve("block", index=20, new=True)
    assert block.kind == "block" and block != loopsat.join("B10", "b10")
    joined = loopsat.join(block.rows, "B13")
    assert loopsat.check_piece(joined).parts == [13, 20]
    for order, using in (57, block), (83, [joined]), (37, "B10"), (21, ()):
        loop = loopsat.construct(order, "alternating", using=using)
        assert loop.order == order and loopsat.check(loop, expect="unbreakable,alternating")
    with pytest.raises(loopsat.InputError):
        loopsat.construct(59, "alternating", using=block)


def model_of(cnf: str, table: loopsat.Table) -> str:
    """A solver's output for a CNF that has no variables but those of its cells."""
    literals = []
    for line in cnf.splitlines():
        if line.startswith("c cell "):
            i, j, first, *symbols = map(int, line.split()[2:])
            literals += [first + k if table[i, j] == s else -first - k for k, s in enumerate(symbols)]
    return f"s SATISFIABLE\nv {' '.join(map(str, literals))} 0\n"


def test_dimacs_goes_out_and_a_model_comes_back(caplog: pytest.LogCaptureFixture) -> None:
    loopsat.encode("free", "four.cnf", order=4)
    table = loopsat.solve("free", order=4)
    model = model_of(Path("four.cnf").read_text(), table)
    assert loopsat.decode("four.cnf", model) == table
    assert loopsat.decode("four.cnf", "s UNSATISFIABLE\n") is None
    assert "word" in caplog.text
    with pytest.raises(loopsat.Undecided):
        loopsat.decode("four.cnf", "s UNKNOWN\n")


def test_a_stored_cnf_decodes() -> None:
    table = loopsat.decode(FIXTURES / "v1-exported.cnf", FIXTURES / "v1-exported.out")
    assert loopsat.check(table, expect="latin")


def test_an_external_solver_is_run_and_its_word_is_flagged(caplog: pytest.LogCaptureFixture) -> None:
    denies = {"order": 4, "external": "echo s UNSATISFIABLE # {cnf}"}
    assert loopsat.solve("free", **denies) is None
    assert loopsat.count("free", **denies) == 0
    assert list(loopsat.solutions("free", **denies)) == []
    warnings = [record.message for record in caplog.records if record.levelno == logging.WARNING]
    assert len(warnings) == 3 and all("word" in warning for warning in warnings)


def test_a_constant_of_a_problem_file_can_be_set():
    assert loopsat.count("cyclic-band", order=12, set={"width": 4}) == 780
    assert 100 not in loopsat.spectrum("cyclic-band", set={"width": 3})
    for problem, values in ("free", {"width": 4}), ([[0]], {"width": 4}), ("cyclic-band", {"width": 2**63}):
        with pytest.raises(loopsat.InputError, match="width"):
            loopsat.count(problem, set=values)
    with pytest.raises(TypeError, match="dictionary"):
        loopsat.count("cyclic-band", order=12, set="width=4")


def test_the_census():
    found = loopsat.census(6)
    assert (found["loops"], found["unbreakable"], found["symmetric"]) == (109, 28, 28)
    with pytest.raises(loopsat.Undecided):
        loopsat.census(9, time_limit=0.05)


def test_the_constraints_about_parts():
    square = loopsat.solve("quasigroup", order=8, constraints="no-subsquare")
    assert (loopsat.structure(square).intercalates, loopsat.structure(square).subsquare) == (0, None)
    assert loopsat.count("free", order=7, constraints="no-intercalate") == 17760
    assert not loopsat.structure(loopsat.solve("free", order=6, violate="simple")).simple
