#!/usr/bin/env python3
"""Times the work on subloops and quotients, holds `subloops` against GAP's LOOPS, and prints Markdown tables."""

import argparse
import json
import os
import tempfile
from pathlib import Path

from harness import LOOPSAT, build, demand, loopsat, timed, timed_loopsat

GAP_CAP = 60
# It prints the milliseconds for the two calls, and each subloop with whether it is normal.
GAP_LIST = """
LoadPackage("loops", false);; Read("table.g");; Q := LoopByCayleyTable(table);;
began := Runtime();; all := AllSubloops(Q);; listed := Runtime();; normal := List(all, S -> IsNormal(Q, S));;
Print([listed - began, Runtime() - began, List([1 .. Length(all)], k -> [List(Set(PosInParent(all[k])), x -> x - 1), normal[k]])], "\\n"); QUIT;
"""
FACTORS = {
    "z2": "free --order 2",
    "z5": "free --order 5 --with associative",
    "five": "--order 5",
    "six": "--order 6",
    "ten": "--order 10",
    "s3": "free --order 6 --with associative --violate commutative",
    "z3": "free --order 3",
    "bol": "free --order 8 --with left-bol,nonassociative",
    "d8": "free --order 8 --with associative --violate commutative",
    "m12": "free --order 12 --with moufang,nonassociative",
    "m16": "free --order 16 --with moufang,nonassociative",
}


def listing(gap_root: Path | None, products: list[str]) -> None:
    """All subloops of some products. GAP's times are its own, and leave out its start."""
    print(
        "| Loop | Order | Subloops | Normal | loopsat | `AllSubloops` | With `IsNormal` |\n|---|---|---|---|---|---|---|"
    )
    for factors in products:
        loopsat(f"product {factors} -o table")
        ours = timed_loopsat("subloops table --json")
        found = sorted(
            [one["elements"], one["normal"]] for one in map(json.loads, Path("ours").read_text().splitlines())
        )
        theirs = "not run | "
        if gap_root:
            loopsat("convert table --format gap -o table.g")
            Path("list.g").write_text(GAP_LIST)
            theirs = f"over {GAP_CAP} s | "
            if not timed(["gap", "-q", "-A", "-l", f"{gap_root};", "list.g"], "theirs", cap=GAP_CAP).capped:
                listed, whole, subloops = json.loads(Path("theirs").read_text())
                demand(sorted(subloops) == found, f"the subloops of {factors}")
                theirs = " | ".join(
                    f"{ms / 1000:.3g} s: {ms / 1000 / ours.median:.0f}×" for ms in (listed, whole)
                )
        order, normal = max(len(elements) for elements, _ in found), sum(one[1] for one in found)
        print(
            f"| {factors.replace(' ', ' × ')} | {order} | {len(found)} | {normal} | {ours} | {theirs} |",
            flush=True,
        )


def asking(tiny: bool) -> None:
    """Searches, and the structure of large products."""
    print("\n| Work | loopsat |\n|---|---|")
    last, demands = 12 if tiny else 40, "--with group-free --violate unbreakable"
    runs = [timed_loopsat(f"solve free --order {order} {demands}") for order in range(11, last + 1)]
    print(
        f"| `solve free {demands}`, the slowest of orders 11 to {last} | {max(runs, key=lambda run: run.median)} |"
    )
    none = timed([LOOPSAT, "-q", "solve", "free", "--order", "10", *demands.split()], "ours", 1)
    print(f"| None at order 10 | {none} |")
    moufang = "count free --order 24 --with moufang --up-to isomorphism"
    for job in (
        f"{moufang} --subloop s3",
        f"{moufang} --quotient z3",
        "solve --order 60 --subloop five",
        "solve --order 60 --quotient six",
    ):
        print(f"| `{job}` | {timed_loopsat(job)} |", flush=True)
    for factors in (
        ["five six"] if tiny else ["ten ten ten", "five five five bol", "z5 z5 z5 d8", "d8 d8 m16"]
    ):
        loopsat(f"product {factors} -o table")
        run, report = timed_loopsat("check table --structure --json"), json.loads(Path("ours").read_text())
        work = f"`check --structure` on {factors.replace(' ', ' × ')}, of order {report['order']}"
        print(f"| {work}: factors {report['factors']} | {run} |", flush=True)


def main() -> None:
    """Runs both tables in a scratch folder."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--gap-root", type=Path, help="a folder with the LOOPS package in pkg/loops")
    parser.add_argument("--tiny", action="store_true", help="small sizes; only shows that the script works")
    options = parser.parse_args()
    gap_root = options.gap_root and options.gap_root.resolve()
    build()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for name, problem in FACTORS.items():
            loopsat(f"solve {problem} -o {name}")
        products = ["five five", "m12 z3", "bol s3", "m16 z2 z2", "z2 z2 z2 z2 z2 z2", "five five six"]
        listing(gap_root, products[:1] if options.tiny else products)
        asking(options.tiny)


if __name__ == "__main__":
    main()
