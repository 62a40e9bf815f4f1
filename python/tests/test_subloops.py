"""Subloops, quotients and products."""

import pytest

import loopsat

Z2, Z3 = [[0, 1], [1, 0]], [[0, 1, 2], [1, 2, 0], [2, 0, 1]]
FIVE = [[0, 1, 2, 3, 4], [1, 2, 0, 4, 3], [2, 3, 4, 0, 1], [3, 4, 1, 2, 0], [4, 0, 3, 1, 2]]


def test_the_square_of_an_unbreakable_loop():
    square = loopsat.product(FIVE, FIVE)
    found = loopsat.subloops(square)
    assert [(len(one.elements), one.normal) for one in found].count((5, True)) == 2 and len(found) == 5
    assert found[1].quotient == loopsat.Table(FIVE) and found[1].cosets == [x // 5 for x in range(25)]
    assert found[3].quotient is None and len(found[3].witness) == 2
    structure = loopsat.structure(square)
    assert (structure.group_free, structure.factors) == (True, [5, 5])
    assert loopsat.structure(loopsat.product(Z2, FIVE, Z3)).factors == [2, 3, 5]
    assert loopsat.structure([[0, 2, 1], [1, 0, 2], [2, 1, 0]]).group_free is None


def test_asking_for_them():
    six = {"order": 6, "up_to": "isomorphism"}
    assert loopsat.count("free", subloop=Z3, **six) == 12
    assert loopsat.count("free", quotient=loopsat.Table(Z3), **six) == 3
    assert loopsat.count("free", quotient=[loopsat.Table(Z2), loopsat.Table(Z3)], **six) == 1
    assert loopsat.solve("free", order=10, constraints="group-free", violate="unbreakable") is None
    loop = loopsat.solve(order=11, constraints="group-free", violate="unbreakable")
    assert loopsat.check(loop, expect="group-free") and not loopsat.check(loop, expect="unbreakable-product")


def test_what_is_refused():
    with pytest.raises(loopsat.LimitError, match="subloops"):
        loopsat.subloops(loopsat.product(*[Z2] * 10))
    with pytest.raises(loopsat.InputError, match="no identity"):
        loopsat.subloops([[0, 2, 1], [1, 0, 2], [2, 1, 0]])
    with pytest.raises(loopsat.InputError, match="subloop.*is no loop"):
        loopsat.solve(order=6, subloop=[[0, 0], [1, 1]])
