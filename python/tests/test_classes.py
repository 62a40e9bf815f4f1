"""Isomorphism, structure and sampling."""

from collections import Counter
from itertools import product

import pytest

import loopsat

KLEIN = [[i ^ j for j in range(4)] for i in range(4)]
CYCLIC = [[(i + j) % 4 for j in range(4)] for i in range(4)]
# The same group, with 3 as its identity.
SHIFTED = [[(i + j + 1) % 4 for j in range(4)] for i in range(4)]


def test_an_isomorphism_is_one_and_none_is_none() -> None:
    image = loopsat.isomorphism(CYCLIC, SHIFTED)
    assert sorted(image) == [0, 1, 2, 3]
    assert all(image[CYCLIC[x][y]] == SHIFTED[image[x]][image[y]] for x in range(4) for y in range(4))
    assert loopsat.isomorphism(CYCLIC, KLEIN) is None


def test_canonical_forms_tell_the_classes() -> None:
    assert loopsat.canonical(CYCLIC) == loopsat.canonical(SHIFTED) != loopsat.canonical(KLEIN)
    assert [table.rows for table in loopsat.distinct([SHIFTED, KLEIN, CYCLIC])] == [SHIFTED, KLEIN]
    assert len(loopsat.distinct(loopsat.solutions("free", order=5))) == 6


def test_isotopy_and_paratopy() -> None:
    squares = list(loopsat.solutions("free", order=6, up_to="isotopy"))
    assert len(squares) == len({loopsat.canonical(table, up_to="isotopy") for table in squares}) == 22
    main = loopsat.distinct(squares, up_to="paratopy")
    assert len(main) == loopsat.count("quasigroup", order=6, up_to="paratopy") == 12
    for table in squares:
        ((found, other),) = [(f, m) for m in main if (f := loopsat.isomorphism(table, m, up_to="paratopy"))]
        for r, c in product(range(6), repeat=2):
            triple = found.rows[r], found.columns[c], found.symbols[table.rows[r][c]]
            x, y, z = (triple[place] for place in found.conjugate)
            assert other.rows[x][y] == z
        assert (loopsat.isomorphism(table, other, up_to="isotopy") is None) == (table != other)
    with pytest.raises(loopsat.InputError, match="there are isomorphism, isotopy, paratopy"):
        loopsat.canonical(KLEIN, up_to="homotopy")
    with pytest.raises(loopsat.InputError, match="cannot be used with"):
        loopsat.count("free", order=4, up_to="isotopy", up_to_isomorphism=True)


def test_structure() -> None:
    group = loopsat.structure(KLEIN)
    assert (group.automorphisms, group.centre, group.simple) == (6, [0, 1, 2, 3], False)
    assert group.autotopisms == 96
    assert "steiner" in group.laws and group.undecided_laws == []
    loop = loopsat.structure(loopsat.solve(order=7))
    assert loop.simple and loop.left_nucleus == loop.middle_nucleus == loop.right_nucleus == [0]
    assert loop.commutant == list(range(7)) and "associative" not in loop.laws


def test_only_a_latin_square_has_a_class() -> None:
    for call in loopsat.canonical, loopsat.structure, lambda table: loopsat.isomorphism(KLEIN, table):
        for table in [[0, 0], [1, 1]], loopsat.join("B10"):
            with pytest.raises(loopsat.InputError, match="not a Latin square"):
                call(table)


def test_samples_cover_the_solutions_evenly() -> None:
    drawn = Counter(loopsat.sample("block", index=15, samples=600, seed=1))
    assert set(drawn) == set(loopsat.solutions("block", index=15))
    assert all(150 < times < 250 for times in drawn.values())
    assert loopsat.sample("block", index=11) is None


def test_only_a_seed_repeats_a_sample() -> None:
    assert loopsat.sample("free", order=12, seed=5) == loopsat.sample("free", order=12, seed=5)
    assert loopsat.sample("free", order=12) != loopsat.sample("free", order=12)


def test_a_share_is_near_the_true_one() -> None:
    found = loopsat.share("free", "unbreakable", order=5, samples=2000, seed=1)
    assert found.share == found.hits / 2000 and found.low < found.share < found.high
    assert abs(found.share - 30 / 56) < 0.05
    assert loopsat.share("free", {"laws": "x*y = y*x"}, order=4, samples=50).hits == 50
    assert loopsat.share("block", "even", index=11) is None
    with pytest.raises(TypeError, match="'law'"):
        loopsat.share("free", {"law": "x*y = y*x"}, order=4)


def test_certificates_of_none_of_a_count_and_of_a_list(tmp_path):
    file = tmp_path / "cases.cert"
    assert loopsat.solve(order=6, group="alternating", certificate=file) is None
    assert loopsat.verify(file).statement.startswith("there is no loop of order 6")
    assert loopsat.count("free", order=6, certificate=file) == 9408
    assert "109 up to isomorphism" in loopsat.verify([str(file)]).statement
    assert len(list(loopsat.solutions("free", order=5, up_to="isomorphism", certificate=file))) == 6
    assert "6 up to isomorphism" in loopsat.verify(file).statement
    file.write_text(file.read_text().replace("loops 5", "loops 5\nholds even"))
    with pytest.raises(loopsat.InputError, match="not proved"):
        loopsat.verify(file)
    with pytest.raises(loopsat.InputError, match="cannot be written"):
        loopsat.count("template", order=21, certificate=file)
