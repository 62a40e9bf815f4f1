"""Finished work is kept, and no file serves two purposes."""

from collections.abc import Iterator
from pathlib import Path

import pytest

import loopsat


def test_counts_keeps_the_finished_orders() -> None:
    with pytest.raises(loopsat.Undecided) as stop:
        loopsat.counts("free", [4, 5, 12], time_limit=2)
    assert stop.value.partial == {4: 4, 5: 56}


def test_sample_keeps_what_it_drew() -> None:
    with pytest.raises(loopsat.Undecided) as stop:
        loopsat.sample("free", order=30, samples=10**8, seed=1, time_limit=2)
    assert stop.value.partial[:2] == loopsat.sample("free", order=30, samples=2, seed=1)


def test_distinct_keeps_its_classes_on_any_exception() -> None:
    def tables() -> Iterator[loopsat.Table]:
        yield from loopsat.solutions("free", order=4)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as stop:
        loopsat.distinct(tables())
    assert len(stop.value.partial) == 2


def test_no_file_serves_two_purposes() -> None:
    text = loopsat.problems()["free"]
    Path("mine.loop").write_text(text)
    for call in (
        lambda: loopsat.count("mine.loop", order=5, certificate="./mine.loop"),
        lambda: loopsat.count("mine.loop", order=5, up_to_isomorphism=True, checkpoint="mine.loop"),
        lambda: loopsat.encode("mine.loop", "mine.loop", order=5),
    ):
        with pytest.raises(loopsat.InputError, match="would be overwritten"):
            call()
        assert Path("mine.loop").read_text() == text


def test_a_gap_file_lists_its_tables() -> None:
    tables = list(loopsat.solutions("free", order=4, up_to_isomorphism=True))
    loopsat.write(tables, "all.g")
    assert "tables := [ table, table2 ];" in Path("all.g").read_text()
    assert loopsat.read("all.g") == tables
