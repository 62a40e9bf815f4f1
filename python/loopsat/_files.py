"""Reading and writing tables in the formats of the command line."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Literal, TypedDict

from . import _native
from ._jobs import finish
from ._table import Format, Table, wrap
from ._values import File, Input, ensure_known, whole_or_none, word

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Hints(TypedDict, total=False):
    """The keywords that settle a doubt about a file."""

    format: str | None
    base: Literal[0, 1] | None
    operation: str | None
    order: int | None
    piece: bool


def _read(source: Input, hints: Hints) -> list[Table]:
    ensure_known(hints, Hints)
    plain: _native.Hints = {
        "format": word("format", hints.get("format")),
        "base": whole_or_none("base", hints.get("base"), 0),
        "operation": word("operation", hints.get("operation")),
        "order": whole_or_none("order", hints.get("order")),
        "piece": bool(hints.get("piece")),
    }
    return [wrap(entry) for entry in finish(_native.read(source, plain))]


def read(file: File, **hints: Unpack[Hints]) -> list[Table]:
    """Every table, block or pattern of a file, in any format that the command line reads.

    The content tells the format. A guess is logged as a warning, and a real doubt raises `InputError`.
    These keywords settle one:

    format: the syntax, as for `--input-format`.
    base: the first numeric symbol. In a 1-based file, 0 is a hole.
    operation: the product, among several of Mace4.
    order: the order, where empty rows and columns may be holes or padding.
    piece: read blocks or patterns, even if they look like tables.
    """
    return _read(os.fspath(file), hints)


def parse(text: str, **hints: Unpack[Hints]) -> list[Table]:
    """`read` for the text of a file."""
    if not isinstance(text, str):
        raise TypeError(f"text must be a string, not {type(text).__name__}")
    return _read(("the text", text), hints)


def write(tables: Table | Iterable[Table], file: File, format: Format | None = None) -> None:
    """Writes one `Table` or several. The file appears whole, or else stays as it was.

    With no format, the ending of the name picks one, such as `.csv`, `.g` or `.svg`; else it is `text`.
    """
    entries = []
    for table in [tables] if isinstance(tables, Table) else tables:
        if not isinstance(table, Table):
            raise TypeError(f"write takes a Table or several, not {type(table).__name__}; use Table(rows)")
        entries.append(table._entry)
    finish(_native.write(entries, os.fspath(file), format, not isinstance(tables, Table)))
