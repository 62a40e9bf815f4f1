"""Lists, arrays and data frames as the extension's tables."""

from __future__ import annotations

import json
import math
import numbers
import operator
import sys
from collections.abc import Iterable
from typing import Any

from . import _native
from ._errors import InputError
from ._jobs import finish, logger
from ._values import LARGEST

HOLE = -1


def from_rows(rows: Any, piece: bool) -> _native.Entry:
    """A table or a piece. The quick ways take only what is right, and leave the slow one to name a fault."""
    if type(rows) is list and all(type(row) is list for row in rows):
        try:
            return _native.from_rows(rows, piece)
        except (TypeError, OverflowError):
            pass
    elif hasattr(rows, "columns") and hasattr(rows, "to_numpy"):
        return _from_frame(rows, piece)
    elif not piece and (entry := _from_array(rows)) is not None:
        return entry
    return _native.from_rows(_plain_rows(rows), piece)


def from_json(name: str, text: str, piece: bool) -> _native.Entry:
    """The one table or piece of a JSON object."""
    hints: _native.Hints = {"format": None, "base": None, "operation": None, "order": None, "piece": piece}
    return finish(_native.read((name, text), hints))[0]


def _from_array(array: Any) -> _native.Entry | None:
    """A square NumPy array of symbols and holes, through its buffer."""
    numpy = sys.modules.get("numpy")
    if numpy is None or not isinstance(array, numpy.ndarray) or array.dtype.kind not in "iuf":
        return None
    if array.ndim != 2 or array.shape[0] != array.shape[1]:
        return None
    cells = numpy.asarray(array)
    if array.dtype.kind == "f":
        cells = numpy.where(numpy.isnan(cells), HOLE, cells)
    with numpy.errstate(invalid="ignore"):
        packed = cells.astype(numpy.int16)
    is_kept = packed == cells
    if hasattr(array, "mask"):
        packed[array.mask], is_kept[array.mask] = HOLE, True
    return _native.from_packed(packed.tobytes()) if is_kept.all() else None


def _from_frame(frame: Any, piece: bool) -> _native.Entry:
    """A data frame. Unless its index and its columns only count from 0, they are the table's border."""
    cells = frame.to_numpy()
    if cells.dtype.kind == "O" and hasattr(frame, "isna"):
        cells = frame.to_numpy(dtype=object, na_value=None)
    columns = [_name(label) for label in frame.columns]
    index = [_name(label) for label in getattr(frame, "index", range(len(cells)))]
    if piece or (_counts(index) and _counts(columns)):
        return from_rows(cells, piece)
    if len(index) != len(columns):
        raise InputError(
            f"the frame has {len(index)} rows and {len(columns)} columns; if one holds the rows' labels, "
            "make it the index"
        )
    if _counts(index) and set(index) != set(columns):
        logger.warning("the frame's rows have no labels, so they are taken in the order of its columns")
        index = columns
    if set(index) != set(columns) or len(set(columns)) < len(columns):
        raise InputError(
            "the frame's index and columns must each name every element once; to drop them, pass its to_numpy()"
        )
    position = {name: k for k, name in enumerate(columns)}
    rows = dict(zip(index, cells.tolist(), strict=True))
    table = [[_position(position, name, cell) for cell in rows[name]] for name in columns]
    whole = {"version": 1, "kind": "table", "labels": columns, "table": table}
    return from_json("the frame", json.dumps(whole), False)


def _counts(labels: list[str]) -> bool:
    return labels == [str(k) for k in range(len(labels))]


def _name(label: object) -> str:
    """A hole makes floats of its whole column, so 2.0 is 2."""
    return str(int(label) if isinstance(label, float) and label.is_integer() else label)


def _position(position: dict[str, int], row: str, cell: object) -> int | None:
    if cell is None or (isinstance(cell, float) and math.isnan(cell)):
        return None
    name = _name(cell)
    if name not in position and name != str(HOLE):
        raise InputError(
            f"row {row} holds {cell!r:.40}, which is none of the frame's labels; if its cells are positions "
            "from 0, pass its to_numpy()"
        )
    return position.get(name)


def _items(what: str, value: object) -> Iterable[object]:
    if isinstance(getattr(value, "_entry", None), _native.Entry):
        raise TypeError(f"{what} is itself a Table; from a list of tables, such as `read` gives, pick one")
    if hasattr(value, "tolist"):
        # It gives Python's own numbers, and None for a masked cell.
        value = value.tolist()
    # A string would be taken apart, a set has no order, and a dictionary would give its keys.
    if isinstance(value, str | bytes | set | frozenset | dict) or not isinstance(value, Iterable):
        raise TypeError(f"{what} must be a list or an array, not {type(value).__name__}")
    return value


def _plain_rows(rows: object) -> list[list[int | None]]:
    numbered = enumerate(_items("a table", rows))
    return [[_plain_cell(i, cell) for cell in _items(f"row {i}", row)] for i, row in numbered]


def _plain_cell(row: int, cell: object) -> int | None:
    if type(cell) is int:
        symbol = cell
    elif cell is None or (isinstance(cell, numbers.Real) and math.isnan(cell)):
        return None
    elif hasattr(cell, "__index__"):
        symbol = operator.index(cell)
    elif isinstance(cell, numbers.Real) and float(cell).is_integer():
        symbol = int(float(cell))
    else:
        raise InputError(f"row {row} holds {cell!r:.40}, which is neither a whole number nor a hole")
    if not HOLE <= symbol <= LARGEST:
        raise InputError(f"row {row} holds a number that is no symbol; they count from 0, and -1 is a hole")
    return None if symbol == HOLE else symbol
