"""Files for Coq."""

from pathlib import Path

import pytest

import loopsat

CERTIFICATES = Path(__file__).parents[2] / "certificates"


def test_a_certificate_gives_the_committed_data() -> None:
    certificate = loopsat.verify(CERTIFICATES / "symmetric.json")
    assert certificate.coq() == (CERTIFICATES / "coq" / "Symmetric.v").read_text()
    with pytest.raises(loopsat.InputError, match="is for tables"):
        loopsat.spectrum("block").certificate.coq()


def test_a_table_is_written_with_its_theorems() -> None:
    text = loopsat.construct(21, "symmetric").text("coq")
    assert "Theorem mul_group : multiplication_group _ mul = ('Sym_('I_21))%g." in text
    with pytest.raises(loopsat.InputError, match="whole Latin squares"):
        loopsat.Table([[0, 1], [0, 1]]).text("coq")
