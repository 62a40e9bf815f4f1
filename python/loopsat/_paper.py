"""Building from blocks and patterns, with no solver."""

from __future__ import annotations

from collections.abc import Iterable

from . import _native
from ._errors import InputError
from ._jobs import finish
from ._posing import GroupName
from ._spectrum import Certificate
from ._table import Rows, Table, unwrap, wrap
from ._values import whole


def _piece(piece: Table | Rows | str) -> _native.Entry:
    if not isinstance(piece, str):
        return unwrap(piece, piece=True)
    printed = {block.name(): block for block in finish(_native.paper_blocks())}
    if piece.upper() not in printed:
        raise InputError(f"{piece} is none of the paper's blocks, which are {', '.join(printed)}")
    return printed[piece.upper()]


def join(*blocks: Table | Rows | str) -> Table:
    """Joins blocks at their butterflies, each on top of the one before.

    A name such as "B10" is the paper's block, so `join("B10")` gives that block.
    """
    return wrap(finish(_native.join([_piece(block) for block in blocks])))


def construct(
    order: int,
    group: GroupName | None = None,
    *,
    using: Certificate | Table | str | Iterable[Table | Rows | str] | None = (),
) -> Table:
    """Builds an unbreakable loop by the paper's recipes, and has the checker accept it.

    using: the blocks or patterns to build from, as for `join`, or a certificate. With none, the
        paper's serve. A certificate needs no group.
    """
    if isinstance(using, Certificate):
        return wrap(finish(using._claim.construct(whole("order", order), group)))
    if group is None:
        raise InputError("give a group, or a certificate")
    pieces = [using] if isinstance(using, Table | str) else () if using is None else using
    return wrap(finish(_native.construct(whole("order", order), group, [_piece(piece) for piece in pieces])))
