#!/usr/bin/env python3
"""Sets the CPU time of many small Python calls beside the command line's, and prints a Markdown table.

Run it with a Python that has this checkout's package and NumPy. The command line is that package's own, so
both sides are one build; the time that it takes to start is left out.
"""

import argparse
import importlib
import itertools
import os
import resource
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from harness import demand

loopsat, numpy = importlib.import_module("loopsat"), importlib.import_module("numpy")


def cpu_time(work: Callable[[], object]) -> float:
    """The seconds of all threads and child processes."""

    def used() -> float:
        usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
        return sum(usage.ru_utime + usage.ru_stime for usage in usages)

    before = used()
    work()
    return used() - before


def command(arguments: str) -> None:
    """Runs the command line, with its output in the file `out`."""
    with open("out", "wb") as sink:
        subprocess.run([sys.executable, "-m", "loopsat", "-q", *arguments.split()], stdout=sink, check=True)


def row(work: str, call: Callable[[], object], arguments: str, runs: int) -> None:
    """Prints the median cost of one job on both sides, which take turns."""
    jobs = [lambda: command("--version"), call, lambda: command(arguments)]
    rounds = [[cpu_time(job) for job in jobs] for _ in range(runs)]
    start, ours, theirs = (statistics.median(seconds) for seconds in zip(*rounds, strict=True))
    theirs -= start
    ratio = f"{ours / theirs:.2f}" if theirs > 0.01 else "too short to tell"
    print(f"| {work} | {ours:.2f} s | {max(theirs, 0):.2f} s | {ratio} |", flush=True)


def measure(solutions: int, tables: int, order: int, runs: int) -> None:
    """Prints every row, and holds each side's answer against the other's."""

    def listed() -> list[object]:
        return list(itertools.islice(loopsat.solutions("free", order=7), solutions))

    print("| Work | Python | Command line | Ratio |\n|---|---|---|---|")
    listing = f"solve free --order 7 --limit {solutions}"
    row(f"{solutions:,} solutions of `free` at order 7", listed, listing, runs)
    demand(len(set(listed())) == len(set(loopsat.read("out"))) == solutions, "the solutions")

    command(f"sample free --order 7 --samples {tables} --seed 1 -o loops.txt")
    read = f"{tables:,} loops of order 7 from a file"
    row(
        f"`distinct` on {read}",
        lambda: loopsat.distinct(loopsat.read("loops.txt")),
        "distinct loops.txt",
        runs,
    )
    demand(loopsat.distinct(loopsat.read("loops.txt")) == loopsat.read("out"), "the classes")
    row(
        f"`check` on {read}",
        lambda: list(map(loopsat.check, loopsat.read("loops.txt"))),
        "check loops.txt --json",
        runs,
    )
    demand(len(Path("out").read_text().splitlines()) == tables, "the reports")

    cells = numpy.add.outer(numpy.arange(order), numpy.arange(order)) % order
    demand(numpy.array_equal(numpy.array(loopsat.Table(cells)), cells), "the array")
    print(
        f"| A `Table` from a {order} × {order} array | {cpu_time(lambda: loopsat.Table(cells)):.2f} s | | |"
    )


def main() -> None:
    """Runs in a scratch folder."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tiny", action="store_true", help="small sizes; only shows that the script works")
    sizes = (200, 50, 100, 1) if parser.parse_args().tiny else (100_000, 10_000, 3000, 5)
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        measure(*sizes)


if __name__ == "__main__":
    main()
