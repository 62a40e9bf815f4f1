"""The manual's examples and the notebook run, and all that is public is described and typed."""

import doctest
import inspect
import re
from importlib.metadata import distribution
from importlib.resources import files
from pathlib import Path

import nbclient
import nbformat

import loopsat

CHECKOUT = Path(__file__).parents[2]
MANUAL = CHECKOUT / "docs" / "python.md"


def test_the_examples_of_the_manual() -> None:
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", MANUAL.read_text(), re.DOTALL))
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(examples, {}, "manual", None, 0))
    assert result.attempted == MANUAL.read_text().count(">>> ") > 0 and result.failed == 0


def test_the_examples_of_the_package() -> None:
    result = doctest.testmod(loopsat)
    assert result.attempted > 0 and result.failed == 0


def test_the_notebook_is_stored_bare_and_ends_in_a_picture() -> None:
    notebook = nbformat.read(CHECKOUT / "examples" / "block_to_loop.ipynb", as_version=4)
    assert not any(cell.get("outputs") for cell in notebook.cells)
    (last,) = nbclient.execute(notebook, timeout=600).cells[-1].outputs
    assert last.data["image/svg+xml"].startswith("<svg")
    assert "unbreakable, multiplication group alternating (A57)" in last.data["text/plain"]


def test_every_public_name_has_a_docstring_and_is_in_the_manual() -> None:
    assert sorted(loopsat.__all__) == [name for name in dir(loopsat) if not name.startswith("_")]
    for name in loopsat.__all__:
        assert inspect.getdoc(getattr(loopsat, name)), name
        assert re.search(rf"`{name}\b", MANUAL.read_text()), name


def test_the_types_are_shipped() -> None:
    assert (files(loopsat) / "py.typed").is_file() and (files(loopsat) / "_native.pyi").is_file()


def test_the_wheel_has_the_notices_of_the_crates_that_it_holds() -> None:
    notice = distribution("loopsat").read_text("licenses/NOTICE")
    for crate in "splr", "varisat", "batsat", "pyo3", "encoding_rs":
        (version,) = re.findall(f'name = "{crate}"\nversion = "(.*)"', (CHECKOUT / "Cargo.lock").read_text())
        assert f"{crate} {version}" in notice
    assert "mozilla.org/MPL/2.0" in notice and "Permission is hereby granted" in notice
