import pytest

import loopsat


def test_each_method_counts_the_same_or_says_why_not():
    counts = {}
    for method in loopsat.methods():
        try:
            counts[method.name] = loopsat.count("free", order=5, method=method.name)
            assert method.complete
        except loopsat.InputError as refusal:
            assert f"{method.name} cannot take it" in str(refusal)
    assert counts == {"factorisation": 56, "orderly": 56, "transfer": 56, "cdcl": 56}


def test_an_incomplete_method_never_says_none():
    with pytest.raises(loopsat.Undecided, match="product gave up"):
        loopsat.solve("free", order=7, constraints="moufang,nonassociative", method="product")
    with pytest.raises(loopsat.Undecided, match="every method gave up"):
        loopsat.solve(
            "free", order=7, constraints="moufang,nonassociative", without_method=["orderly", "cdcl"]
        )
    with pytest.raises(loopsat.InputError, match="no method is called"):
        loopsat.solve(order=7, without_method="guess")


def test_threads_change_nothing():
    on = [
        loopsat.solve("free", order=19, constraints="inverse-property,unbreakable", threads=k) for k in (1, 3)
    ]
    assert on[0] == on[1] is not None
    drawn = [loopsat.sample("free", order=8, samples=5, seed=1, threads=k) for k in (1, 3)]
    assert drawn[0] == drawn[1]
    with pytest.raises(loopsat.InputError, match="threads"):
        loopsat.solve(order=7, threads=0)
