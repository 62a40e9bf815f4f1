"""Tables, blocks and patterns. One is immutable, and its cells are positions from 0."""

from __future__ import annotations

import importlib
import itertools
import operator
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any, Literal, SupportsFloat, SupportsIndex, TypeAlias, overload

from . import _native
from ._errors import InputError
from ._jobs import finish
from ._rows import HOLE, from_json, from_rows

Rows: TypeAlias = Iterable[Iterable[SupportsIndex | SupportsFloat | None]]
Format: TypeAlias = Literal["text", "json", "csv", "gap", "mace4", "latex", "svg", "coq"]

# A larger picture takes megabytes of a notebook, and stalls the browser.
LARGEST_DRAWN = 128


class Table:
    """A Cayley table, or else a block or a pattern. It may have holes, and it never changes.

    `rows` is a list of lists, a NumPy array or a data frame of the symbols 0 to n - 1. A hole is `None`, -1,
    NaN or a masked cell. With `piece`, they are the ragged rows of a block or a pattern's rows of six, top
    first. For other symbols, use `parse`, or a frame whose index and columns name them.

    `t[i, j]` is a cell, `t[i, :]` a row and `t[:, j]` a column. `numpy.array(t)` has all cells, with -1 for a
    hole. Two tables are equal if their cells are. A table can be hashed and pickled, and it draws itself in
    a notebook.
    """

    __module__ = "loopsat"
    _entry: _native.Entry

    def __init__(self, rows: Table | Rows, *, piece: bool = False) -> None:
        self._entry = from_rows(rows.rows if isinstance(rows, Table) else rows, piece)

    @cached_property
    def _packed(self) -> tuple[bytes, list[int]]:
        """All cells at two bytes each, and the width of each row."""
        return finish(self._entry.cells())

    @cached_property
    def _spans(self) -> list[tuple[int, int]]:
        """Where each row starts and ends among the cells."""
        return list(itertools.pairwise(itertools.accumulate(self._packed[1], initial=0)))

    def _row(self, span: tuple[int, int], columns: SupportsIndex | slice) -> Any:
        row = memoryview(self._packed[0]).cast("h")[span[0] : span[1]]
        if isinstance(columns, slice):
            return [None if cell == HOLE else cell for cell in row[columns]]
        column = operator.index(columns)
        if not -len(row) <= column < len(row):
            raise IndexError(f"there is no column {column} in a row of {len(row)} cells")
        return None if row[column] == HOLE else row[column]

    @property
    def kind(self) -> Literal["table", "block", "pattern"]:
        """What its shape makes it."""
        return self._entry.kind()

    @property
    def order(self) -> int:
        """The number of elements. A block or a pattern has no order."""
        if self.kind != "table":
            raise AttributeError(f"a {self.kind} has no order")
        return self._entry.height()

    @property
    def rows(self) -> list[list[Any]]:
        """New lists of its cells, top row first. A cell is an `int`, or `None` for a hole."""
        return self[:, :]

    @property
    def labels(self) -> list[str]:
        """The name of each element in the file that the table came from."""
        return self._entry.labels(self.order)

    @property
    def summary(self) -> str | None:
        """The checker's verdict in one line, if loopsat found or built this table."""
        return self._entry.summary()

    @property
    def witness(self) -> dict[str, Any]:
        """For a solution of a first-order file: values of the symbols that the table does not determine.

        For a Mace4 model that was read, it has all the other symbols.

        A constant is an element. A function or a relation has a list for each argument. Symbols that share
        a name are told apart as in "f/2".
        """
        unknowns, found = self._entry.witness(), {}
        for name, arity, is_relation, values in unknowns:
            nested: list[Any] = [bool(value) if is_relation else value for value in values]
            for _ in range(arity):
                nested = [nested[k : k + self.order] for k in range(0, len(nested), self.order)]
            is_shared = sum(other[0] == name for other in unknowns) > 1
            found[f"{name}/{arity}" if is_shared else name] = nested[0]
        return found

    @property
    def szs_status(self) -> str | None:
        """For a model of a TPTP problem: "Satisfiable", or with a conjecture "CounterSatisfiable"."""
        return self._entry.szs_status()

    def text(self, format: Format = "text") -> str:
        """The content of a file that holds it alone."""
        return finish(self._entry.text(format))

    @overload
    def __getitem__(self, cell: tuple[SupportsIndex, SupportsIndex]) -> int | None: ...
    @overload
    def __getitem__(self, cell: tuple[SupportsIndex, slice] | tuple[slice, SupportsIndex]) -> list[Any]: ...
    @overload
    def __getitem__(self, cell: tuple[slice, slice]) -> list[list[Any]]: ...
    def __getitem__(self, cell: tuple[SupportsIndex | slice, SupportsIndex | slice]) -> Any:
        if not isinstance(cell, tuple) or len(cell) != 2:
            raise TypeError("a cell is table[i, j], a row is table[i, :], and the rows are table.rows")
        rows, columns = cell
        if isinstance(rows, slice):
            if self.kind == "block" and not isinstance(columns, slice):
                raise InputError("the rows of a block are ragged, so a slice of them has no column")
            return [self._row(span, columns) for span in self._spans[rows]]
        row, height = operator.index(rows), len(self._spans)
        if not -height <= row < height:
            raise IndexError(f"there is no row {row} among {height} rows")
        return self._row(self._spans[row], columns)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        if self.kind == "block":
            raise InputError("the rows of a block are ragged, so they make no array")
        if copy is False:
            raise ValueError("an array of a table is always a copy")
        numpy = importlib.import_module("numpy")
        cells = numpy.frombuffer(self._packed[0], numpy.int16).reshape(self._entry.height(), -1)
        return cells.astype(int if dtype is None else dtype)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Table):
            return NotImplemented
        return self.kind == other.kind and self._packed == other._packed

    def __hash__(self) -> int:
        return hash(self._packed[0])

    def __reduce__(self) -> tuple[Callable[[str, bool], Table], tuple[str, bool]]:
        return _unpickle, (self.text("json"), self.kind != "table")

    def __str__(self) -> str:
        return finish(self._entry.aligned()).rstrip("\n")

    def __repr__(self) -> str:
        size = f"order {self.order}" if self.kind == "table" else f"{self._entry.height()} rows"
        return f"<Table: {self.summary or f'{self.kind} of {size}'}>"

    def _repr_svg_(self) -> str | None:
        """Its picture for a notebook, up to 128 rows."""
        return self.text("svg") if self._entry.height() <= LARGEST_DRAWN else None


def wrap(entry: _native.Entry) -> Table:
    """The extension's table as the public one."""
    table = Table.__new__(Table)
    table._entry = entry
    return table


def wrap_or_none(entry: _native.Entry | None) -> Table | None:
    """`wrap` for an answer that may be "none exists"."""
    return None if entry is None else wrap(entry)


def unwrap(table: Table | Rows, *, piece: bool = False) -> _native.Entry:
    """The extension's table for a public one, or for rows."""
    return table._entry if isinstance(table, Table) else from_rows(table, piece)


def _unpickle(text: str, piece: bool) -> Table:
    """Stored pickles call this by its name and module, so neither may change."""
    return wrap(from_json("the pickle", text, piece))
