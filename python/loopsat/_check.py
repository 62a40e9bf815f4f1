"""The checker's reports. Their attributes are the keys of `loopsat check --json`."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from typing import Any, Literal

from . import _native
from ._errors import InputError, Undecided
from ._jobs import finish
from ._table import Rows, Table, unwrap
from ._values import Strings, integer, names, seconds, strings


@dataclass(frozen=True, kw_only=True)
class Group:
    """A multiplication group. For a table above order 256, its order or even its kind may be unknown."""

    kind: Literal["symmetric", "alternating", "other", "unknown"]
    # Python refuses to print a number of more than 4300 digits.
    order: int | None = field(repr=False)
    proof: str | None


@dataclass(frozen=True, kw_only=True, repr=False)
class _Finding:
    failure: str | None
    """What was expected and fails, in one line."""
    _text: str

    def __bool__(self) -> bool:
        return self.failure is None

    def __repr__(self) -> str:
        return self._text.rstrip("\n")


@dataclass(frozen=True, kw_only=True, repr=False)
class Report(_Finding):
    """What a table is, with a witness for each "no". It is true if all that was expected holds.

    Elements are positions from 0. What does not apply is `None`.
    """

    order: int
    latin: bool
    identity: int | None
    commutative: bool | None
    """Of a table with no holes."""
    associative: bool | None
    """Of a Latin square."""
    group: Group | None
    """Of a Latin square."""
    unbreakable: bool | None
    """Of a loop."""
    subloop: list[int] | None
    noncommuting_pair: list[int] | None
    nonassociative_triple: list[int] | None
    latin_fault: str | None
    counterexamples: dict[str, dict[str, int] | None]
    """For each expected law that fails, the values of its variables; `None` if it fails for another cause."""
    transversals: int | None
    """Their number, if it was asked for and the table is Latin."""


@dataclass(frozen=True, kw_only=True, repr=False)
class PieceReport(_Finding):
    """The report on a block or a pattern. It is true if that meets the paper's definition."""

    size: int
    """A block's index, or a pattern's number of rows."""
    parts: list[int] | None
    """The indices of the blocks into which a block splits, top first."""
    row_inversions_top_down: list[int] | None
    column_inversions_right_to_left: list[int] | None


def _group(facts: dict[str, Any], is_settled: bool) -> Group | None:
    if not is_settled:
        return Group(kind="unknown", order=None, proof=None)
    group = facts["group"]
    if group is None:
        return None
    order = None if group["order"] is None else integer(group["order"])
    return Group(kind=group["kind"], order=order, proof=group["proof"])


def check(
    table: Table | Rows,
    *,
    expect: Strings = (),
    laws: Strings = (),
    transversals: bool = False,
    time_limit: float | None = None,
) -> Report:
    """Checks a table from the definitions. With no expectation, it is expected to be a loop.

    expect: any of "latin", "loop", "symmetric", "alternating", the constraints of `solve` such as
        "unbreakable", and the named laws. If nothing fails, but an expected group is not settled, it raises
        `Undecided`.
    laws: formulas that should hold, written as in Mace4.
    transversals: count them too.
    time_limit: the seconds after which to raise `Undecided`.
    """
    entry, expected = unwrap(table), names("expect", expect)
    if entry.kind() != "table":
        raise InputError(f"{entry.name()} is not a table; check it with loopsat.check_piece")
    found = finish(
        _native.check(entry, expected, strings("laws", laws), bool(transversals), seconds(time_limit))
    )
    expects_a_group = any(name.strip().lower() in ("symmetric", "alternating") for name in expected)
    if expects_a_group and not found["settled"] and found["failure"] is None:
        raise Undecided(f"the multiplication group of {entry.name()} is not settled")
    facts = json.loads(found["json"])
    failed = (law for law in facts.get("expected_laws", ()) if not law["holds"])
    return Report(
        failure=found["failure"],
        _text=found["text"],
        order=facts["order"],
        latin=facts["latin"],
        identity=facts["identity"],
        commutative=facts["commutative"],
        associative=facts["associative"],
        group=_group(facts, found["settled"]),
        unbreakable=facts["unbreakable"],
        subloop=facts["subloop"],
        noncommuting_pair=facts["noncommuting_pair"],
        nonassociative_triple=facts["nonassociative_triple"],
        latin_fault=facts["latin_fault"],
        counterexamples={law["law"]: law["fails_at"] for law in failed},
        transversals=facts.get("transversals"),
    )


def check_piece(
    piece: Table | Rows, kind: Literal["block", "periodic-pattern", "final-pattern"] = "block"
) -> PieceReport:
    """Checks a block or a pattern against the paper's definition."""
    found = finish(_native.check_piece(unwrap(piece, piece=True), kind))
    facts = json.loads(found["json"])
    return PieceReport(
        failure=found["failure"],
        _text=found["text"],
        size=facts["size"],
        parts=facts.get("parts"),
        row_inversions_top_down=facts.get("row_inversions_top_down"),
        column_inversions_right_to_left=facts.get("column_inversions_right_to_left"),
    )


def laws() -> dict[str, str]:
    """The formula of each named law, by its name."""
    return dict(_native.laws())
