"""Tables in and out, and the checker's reports."""

import io
import math
import pickle
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest

import loopsat
from loopsat import Table

PARTIAL = [[0, 1, None], [None, 2, 0], [2, None, None]]
FIVE = [[0, 1, 2, 3, 4], [1, 0, 3, 4, 2], [2, 3, 4, 0, 1], [3, 4, 1, 2, 0], [4, 2, 0, 1, 3]]


def cyclic(n: int) -> list[list[int]]:
    return [[(i + j) % n for j in range(n)] for i in range(n)]


def test_rows_come_back_and_a_table_never_changes() -> None:
    table = Table(PARTIAL)
    table.rows[0][0] = 2
    assert (table.rows, table.order, table.kind, table.summary) == (PARTIAL, 3, "table", None)
    assert (table[0, 1], table[0, 2]) == (1, None)
    assert table == Table(map(tuple, PARTIAL)) == Table(table) != Table(cyclic(3))
    assert str(table) == "0 1 .\n. 2 0\n2 . ." and repr(table) == "<Table: table of order 3>"
    with pytest.raises(IndexError):
        table[3, 0]
    with pytest.raises(TypeError, match="rows"):
        list(table)


def test_numpy_arrays_go_in_and_out() -> None:
    cells = np.array(Table(PARTIAL))
    assert cells.tolist() == [[0, 1, -1], [-1, 2, 0], [2, -1, -1]] and cells.dtype == np.dtype(int)
    arrays = [cells, np.array(PARTIAL, float), np.ma.masked_less(cells, 0), list(cells), map(list, cells)]
    assert [Table(array).rows for array in arrays] == [PARTIAL] * 5
    assert Table(cells.T)[1, 0] == 1
    assert loopsat.check(np.array(FIVE, np.uint8)).order == 5
    assert loopsat.count(cells) == 1 and loopsat.count("free", order=np.int64(4)) == 4


def test_slices_are_rows_and_columns() -> None:
    table, block = Table(PARTIAL), loopsat.join("B10")
    assert (table[0, :], table[:, 0], table[-1, 1:]) == ([0, 1, None], [0, None, 2], [None, None])
    assert table[1:, ::-2] == [[0, None], [None, 2]] and table[np.int64(1), np.int8(-1)] == 0
    assert block[1, :] == block.rows[1] and len(block[1, :]) == 2
    for cell in (0, 3), (-4, 0), (slice(None), 3), (3, slice(None)):
        with pytest.raises(IndexError, match="there is no"):
            table[cell]
    with pytest.raises(loopsat.InputError, match="ragged"):
        block[:, 0]


def test_an_array_goes_through_its_buffer(monkeypatch: pytest.MonkeyPatch) -> None:
    cells = np.add.outer(np.arange(300), 2 * np.arange(300)) % 300
    monkeypatch.delattr(loopsat._rows, "_plain_rows")
    for array in cells, cells.T, cells.astype(">u2"), cells.astype(np.float32), np.ma.masked_equal(cells, 7):
        assert np.array_equal(np.array(Table(array)), np.ma.filled(array, -1))


@pytest.mark.parametrize("cell", [2, -2, 65535, 65536, 0.5, np.inf, np.uint64(2**64 - 1)])
def test_no_cell_of_an_array_is_rounded_or_wrapped(cell: float) -> None:
    with pytest.raises(loopsat.InputError, match="row 1"):
        Table(np.array([[0, 1], [1, cell]], type(cell)))


def test_a_frame_with_no_labels_is_its_cells() -> None:
    saved = pd.read_csv(io.StringIO(pd.DataFrame(PARTIAL).to_csv()), index_col=0)
    for frame in pd.DataFrame(PARTIAL), pd.DataFrame(PARTIAL, dtype="Int64"), saved:
        assert Table(frame).rows == PARTIAL
    assert loopsat.count(saved) == 1 and loopsat.check(pd.DataFrame(FIVE)).subloop == [0, 1]


def test_a_frames_labels_are_its_border(caplog: pytest.LogCaptureFixture) -> None:
    named = pd.DataFrame([list("eab"), list("abe"), ["b", "e", None]], list("eab"), list("eab"))
    for frame in named, named.loc[list("bea")], named.reset_index(drop=True):
        table = Table(frame)
        assert (table.rows, table.labels) == ([[0, 1, 2], [1, 2, 0], [2, 0, None]], list("eab"))
    assert caplog.text.count("rows have no labels") == 1
    shuffled = Table(pd.DataFrame(FIVE).loc[[4, 0, 3, 1, 2], [1, 0, 2, 3, 4]])
    assert shuffled.labels == list("10234") and loopsat.check(shuffled).identity == 1
    assert Table(pd.DataFrame([[1, 2], [2, None]], [1, 2], [1, 2])).rows == [[0, 1], [1, None]]
    for frame, words in [
        (named.reset_index(), "make it the index"),
        (named.set_axis(list("eaa")), "every element once"),
        (pd.DataFrame(FIVE, list("abcde"), list("abcde")), "to_numpy"),
    ]:
        with pytest.raises(loopsat.InputError, match=words):
            Table(frame)


def test_numpy_is_optional() -> None:
    code = (
        "import sys; sys.modules['numpy'] = sys.modules['typing_extensions'] = None; import loopsat; "
        "print(loopsat.check(loopsat.solve(order=7).rows).unbreakable)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "True\n"


def test_pickles_keep_cells_and_labels() -> None:
    (named,) = loopsat.parse("e a\na e")
    pattern = loopsat.solve("periodic-pattern", rows=6)
    for table in named, Table(PARTIAL), Table([[None]]), pattern, loopsat.givens("block", index=10):
        assert pickle.loads(pickle.dumps(table)) == table
    assert pickle.loads(pickle.dumps(named)).labels == ["e", "a"]
    assert type(pickle.loads(pickle.dumps(loopsat.Undecided("why")))) is loopsat.Undecided


def test_a_table_draws_itself_unless_it_is_huge() -> None:
    for table in loopsat.solve(order=21), loopsat.join("B10"), Table(PARTIAL):
        picture = ElementTree.fromstring(table._repr_svg_())
        texts = list(picture.iter("{http://www.w3.org/2000/svg}text"))
        assert len(texts) >= sum(map(len, table.rows))
    assert Table(cyclic(129))._repr_svg_() is None


@pytest.mark.parametrize("format", ["text", "json", "csv", "gap", "mace4", "latex"])
def test_formats_read_back(format: str) -> None:
    tables = [Table(FIVE), Table(cyclic(5))]
    assert loopsat.parse(tables[0].text(format)) == tables[:1]
    loopsat.write(iter(tables), "tables.out", format)
    assert loopsat.read("tables.out") == tables


def test_the_name_of_a_file_picks_its_format() -> None:
    loopsat.write(Table(FIVE), Path("five.g"))
    assert Path("five.g").read_text() == Table(FIVE).text("gap")


def test_a_failed_write_leaves_the_old_file() -> None:
    Path("old.tex").write_text("old")
    with pytest.raises(loopsat.LimitError):
        loopsat.write([Table(FIVE), loopsat.givens("free", order=1002)], "old.tex")
    assert [path.read_text() for path in Path().iterdir()] == ["old"]


def test_hints_settle_doubts() -> None:
    assert loopsat.parse("1 . .\n. . .\n. . 2", base=0)[0][0, 0] == 1
    assert loopsat.parse("1 . .\n. . .\n. . 2", base=1)[0][0, 0] == 0
    assert loopsat.parse(Table(cyclic(6)).text(), piece=True)[0].kind == "pattern"
    two = "interpretation(2, [], [function(f(_,_), [0,1,1,0]), function(g(_,_), [1,0,0,1])])."
    assert loopsat.parse(two, operation="g", format="mace4")[0].rows == [[1, 0], [0, 1]]


def test_a_legacy_encoding_is_read() -> None:
    Path("old.txt").write_bytes("e é\né e\n".encode("cp1252"))
    assert loopsat.read("old.txt")[0].labels == ["e", "é"]


def test_a_problem_is_read_as_its_keywords_say() -> None:
    assert loopsat.solve("1 0\n0 0\n", base=1).rows == [[0, 1], [1, 0]]
    two = "0 1\n1 .\n\n0 1\n. 1\n"
    assert (loopsat.count(two, table=1), loopsat.count(two, table=2)) == (1, 0)


WITH_A_NOTE = '{"table": [[0, 1], [1, 0]], "older": [[1, 0], [0, 1]]}'


def test_a_readers_note_is_logged(caplog: pytest.LogCaptureFixture) -> None:
    Path("old.txt").write_text(WITH_A_NOTE)
    assert loopsat.read("old.txt")[0].rows == [[0, 1], [1, 0]]
    assert loopsat.count("old.txt") == 1
    notes = [(record.name, record.levelname) for record in caplog.records if "skipped" in record.message]
    assert notes == [("loopsat", "WARNING")] * 2


def test_a_note_shows_with_no_logging_set_up() -> None:
    Path("old.txt").write_text(WITH_A_NOTE)
    code = "import loopsat; loopsat.read('old.txt')"
    assert b"skipped" in subprocess.run([sys.executable, "-c", code], capture_output=True, check=True).stderr


def test_a_report_has_witnesses() -> None:
    report = loopsat.check(FIVE)
    assert report and report.latin and report.identity == 0 and report.failure is None
    assert report.unbreakable is False and report.subloop == [0, 1]
    x, y = report.noncommuting_pair
    assert report.commutative is False and FIVE[x][y] != FIVE[y][x]
    x, y, z = report.nonassociative_triple
    assert report.associative is False and FIVE[FIVE[x][y]][z] != FIVE[x][FIVE[y][z]]
    assert "unbreakable" in repr(report)


def test_what_does_not_apply_is_none() -> None:
    report = loopsat.check(PARTIAL)
    assert not report and report.latin is False and report.latin_fault
    assert (report.commutative, report.associative, report.unbreakable, report.group) == (None,) * 4


def test_expectations_make_a_report_false() -> None:
    assert loopsat.check(cyclic(5), expect=["unbreakable", "moufang"], laws="x*y = y*x")
    report = loopsat.check(FIVE, expect="unbreakable", laws=["x*x = e"])
    assert not report and "unbreakable" in report.failure
    (values,) = report.counterexamples.values()
    assert FIVE[values["x"]][values["x"]] != 0
    assert not loopsat.check(FIVE, laws=loopsat.laws()["associative"])


def test_parity_can_be_expected() -> None:
    assert loopsat.check(cyclic(5), expect="even", laws=None) and loopsat.check(cyclic(4), expect="odd")
    assert "row 1 is odd" in loopsat.check(cyclic(4), expect="even").failure
    assert not loopsat.check(cyclic(5), expect="odd")


def test_an_unsettled_group_never_meets_an_expectation(monkeypatch: pytest.MonkeyPatch) -> None:
    # Only a huge table exhausts the checker, so a real finding is marked as unsettled here.
    loop, finish = loopsat.solve(order=7, group="symmetric"), loopsat._check.finish
    monkeypatch.setattr(loopsat._check, "finish", lambda job: {**finish(job), "settled": False})
    assert loopsat.check(loop).group.kind == "unknown"
    assert not loopsat.check(loop, expect="symmetric,associative")
    with pytest.raises(loopsat.Undecided, match="not settled"):
        loopsat.check(loop, expect="symmetric")


def test_a_groups_order_may_have_more_digits_than_python_parses() -> None:
    group = loopsat.check(loopsat.construct(1601, "alternating")).group
    assert group.order == math.factorial(1601) // 2 > 10**4300
    assert "alternating" in repr(group)


def test_pieces_are_checked() -> None:
    block = loopsat.join("B10", "B13")
    report = loopsat.check_piece(block)
    assert report and (report.size, report.parts) == (23, [13, 10])
    assert all(number % 2 == 0 for number in report.row_inversions_top_down)
    assert not hasattr(block, "order")
    rows = block.rows
    rows[8].reverse()
    assert not loopsat.check_piece(rows)
    pattern = loopsat.solve("periodic-pattern", rows=4)
    assert loopsat.check_piece(pattern, "periodic-pattern")
    assert not loopsat.check_piece(pattern, "final-pattern")
