#!/usr/bin/env python3
"""Times loopsat beside its peers, verifies every answer, and prints a Markdown table."""

import argparse
import json
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import baseline
import inputs
from harness import KISSAT, LOOPSAT, Timing, demand, install, loopsat, peer, timed, timed_loopsat, total

# GAP's LOOPS package needs this long at order 301. It is quoted, not measured in this run.
QUOTED_GAP_SECONDS = 3.4
SOLVERS = {"kissat": KISSAT, "CaDiCaL": "cadical"}


@dataclass
class Sizes:
    """The orders, and the effort spent on each."""

    seeds: int
    cap: float
    small: list[int]
    encoded: list[int]
    large: int
    huge: int
    listed: int
    quasigroup: int


FULL = Sizes(5, 60, [43, 101], [101, 201, 301, 601], 1001, 10_001, 27, 30)
TINY = Sizes(1, 20, [43], [43], 61, 121, 21, 12)


def row(work: str, ours: object, theirs: object, ratio: float, least: float = 0, most: float = 0) -> None:
    """Prints one result. With `least`, the ratio is a speed-up; with `most`, a cost."""
    target, met = (f"≥ {least:g}× faster", ratio >= least) if least else (f"≤ {most:g}×", ratio <= most)
    shown = f"{ratio:.0f}" if ratio >= 100 else f"{ratio:.2g}" if ratio < 10 else f"{ratio:.1f}"
    print(f"| {work} | {ours} | {theirs} | {shown}× | {target} | {'yes' if met else '**no**'} |", flush=True)


def faster(work: str, ours: Timing, name: str, theirs: Timing, least: float = 1) -> None:
    """A row in which loopsat should be the quicker."""
    row(work, ours, f"{name}: {theirs}", theirs.median / ours.median, least=least)


def within(work: str, ours: Timing, name: str, theirs: Timing, most: float) -> None:
    """A row in which loopsat may take a multiple of the other's time."""
    row(work, ours, f"{name}: {theirs}", ours.median / theirs.median, most=most)


def baseline_cnf(n: int) -> str:
    """Writes the plain CNF, and returns its name."""
    path = Path(f"baseline-{n}.cnf")
    if not path.exists():
        path.write_text(baseline.encode(loopsat(f"convert template --order {n}")).dimacs())
    return path.name


def solve(problem: str, group: str, seeds: int) -> Timing:
    """Solves once for each seed; the last table stays in the file `ours`."""
    runs = []
    for seed in range(1, seeds + 1):
        runs.append(timed_loopsat(f"solve {problem} --group {group} --seed {seed}"))
        loopsat(f"check ours --expect unbreakable,{group}")
    return total(runs)


def solving(sizes: Sizes) -> None:
    """One loop, at small and large orders."""
    for n in sizes.small:
        ours = solve(f"template --order {n}", "alternating", sizes.seeds)
        theirs = peer("cadical", baseline_cnf(n), sizes.seeds, sizes.cap)
        faster(f"A{n} from `template`", ours, "CaDiCaL", theirs)
    n = sizes.large
    ours = solve(f"template --order {n}", "alternating", sizes.seeds)
    kissat = peer(KISSAT, baseline_cnf(n), sizes.seeds, sizes.cap)
    faster(f"A{n} from `template`", ours, "kissat", kissat, 100)
    faster("the same", ours, "kissat's best", Timing([min(kissat.seconds)], kissat.megabytes), 20)
    folded = solve(f"template --order {n} --solver batsat", "alternating", sizes.seeds)
    faster("the same, folded for `--solver batsat`", folded, "kissat", kissat, 100)
    within(
        f"S{n - 1}, with no problem", solve(f"--order {n - 1}", "symmetric", sizes.seeds), f"A{n}", ours, 10
    )
    for group in "alternating", "symmetric":
        ours = solve(f"template --order {sizes.huge}", group, sizes.seeds)
        copies = total([timed(["cat", "ours"], "copy") for _ in range(sizes.seeds)])
        within(f"{group[0].upper()}{sizes.huge} from `template`", ours, "`cat`", copies, 15)
        row("its peak memory", f"{ours.megabytes:.0f} MB", "1 GB", ours.megabytes / 1024, most=1)


def clause_count(path: str) -> int:
    """The number on the `p` line."""
    with open(path) as lines:
        return next(int(line.split()[3]) for line in lines if line.startswith("p"))


def encoding(sizes: Sizes) -> None:
    """The exported CNF: its growth, its size, and how the peers like it."""
    encode = "encode template --group alternating --order"
    top = 10 * sizes.huge - 9
    less, more = (total([timed_loopsat(f"{encode} {n}") for _ in range(3)]) for n in (sizes.huge, top))
    within(f"`encode` at {top}; linear is 10×", more, f"order {sizes.huge}", less, 12)
    peak = more.megabytes / less.megabytes
    row("its peak memory", f"{more.megabytes:.0f} MB", f"{less.megabytes:.0f} MB", peak, most=12)
    loopsat(f"{encode} {sizes.large} -o ours.cnf")
    ours, plain = clause_count("ours.cnf"), clause_count(baseline_cnf(sizes.large))
    row(f"clauses at order {sizes.large}", ours, f"baseline: {plain}", ours / plain, most=1)
    for name, solver in SOLVERS.items():
        for n in sizes.encoded:
            loopsat(f"{encode} {n} -o ours.cnf")
            on_ours, on_plain = (
                peer(solver, f, sizes.seeds, sizes.cap) for f in ("ours.cnf", baseline_cnf(n))
            )
            faster(f"{name} on our CNF, order {n}", on_ours, "on the baseline", on_plain)


def check(path: str, associative: bool, repeats: int) -> Timing:
    """Times the checker on an unbreakable loop or a cyclic group."""
    timing = total([timed_loopsat(f"check {path} --json", "report") for _ in range(repeats)])
    report = json.loads(Path("report").read_text())
    demand(report["associative"] == associative and (associative or report["unbreakable"]), f"check {path}")
    return timing


def checking(sizes: Sizes) -> None:
    """The checker's speed, and its growth when the order grows tenfold."""
    loopsat("solve --order 301 --group alternating -o table")
    ours = check("table", False, sizes.seeds)
    row(
        "`check` at order 301", ours, "GAP LOOPS: 3.4 s (quoted)", QUOTED_GAP_SECONDS / ours.median, least=100
    )
    for kind in "commutative", "relabelled noncommutative", "cyclic":
        timings = []
        for n in sizes.large, sizes.huge:
            if kind == "cyclic":
                inputs.write_cyclic(n, "table")
            elif kind == "commutative":
                loopsat(f"solve --order {n} -o table")
            else:
                loopsat(f"solve cyclic-band --order {n} -o source")
                inputs.write_relabelled("source", "table")
            timings.append(check("table", kind == "cyclic", sizes.seeds))
        work = f"`check`, {kind}, at {sizes.huge}; n² is 100×"
        within(work, timings[1], f"order {sizes.large}", timings[0], 150)


def counting(sizes: Sizes) -> None:
    """Exact counts, against one solution from kissat."""
    n = sizes.encoded[-2:][0]
    kissat = peer(KISSAT, baseline_cnf(n), sizes.seeds, sizes.cap)
    template = "count template --order 201"
    expected = {
        "count block --index 100": 3443497658751120808,
        template: sum(int(loopsat(f"{template} --with {parity}")) for parity in ("even", "odd")),
    }
    for command, count in expected.items():
        ours = total([timed_loopsat(command) for _ in range(sizes.seeds)])
        demand(int(Path("ours").read_text()) == count, command)
        faster(f"`{command}`", ours, f"kissat at order {n}", kissat)


def listing(sizes: Sizes) -> None:
    """Every completion of the template."""
    problem = f"template --order {sizes.listed}"
    count = int(loopsat(f"count {problem}"))

    def listed(solver: str) -> Timing:
        timing = timed_loopsat(f"solve {problem} --all {solver}")
        tables = Path("ours").read_text().strip().split("\n\n")
        demand(len(tables) == len(set(tables)) == count, f"--all {solver}")
        loopsat("check ours --expect unbreakable")
        return timing

    loopsat(f"encode {problem} -o ours.cnf")
    theirs = timed(["cryptominisat5", "--verb", "0", "--maxsol", str(count + 1), "ours.cnf"], "models", 20)
    demand(Path("models").read_text().count("s SATISFIABLE") == count, "CryptoMiniSat's enumeration")
    faster(
        f"all {count} at order {sizes.listed}",
        total([listed("") for _ in range(sizes.seeds)]),
        "CryptoMiniSat",
        theirs,
    )
    for solver in "batsat", "varisat":
        faster(f"the same, with `--solver {solver}`", listed(f"--solver {solver}"), "CryptoMiniSat", theirs)

    command = [LOOPSAT, "-q", "solve", *problem.split(), "--all", "--format", "json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as child:
        arrivals = [time.perf_counter() for _ in child.stdout or []]
    span = min(1000, count // 2)
    first, last = arrivals[span] - arrivals[0], arrivals[-1] - arrivals[-1 - span]
    row(
        f"its last {span}", f"{last * 1000:.3g} ms", f"its first: {first * 1000:.3g} ms", last / first, most=2
    )


def built_in(sizes: Sizes) -> None:
    """The default solver beside the other two."""
    for problem in f"template --order {sizes.small[0]}", f"template --order {sizes.large}", "--order 38":
        ours = solve(f"{problem} --solver batsat", "alternating", sizes.seeds)
        for other in "varisat", "splr":
            theirs = solve(f"{problem} --solver {other}", "alternating", sizes.seeds)
            faster(f"batsat on `{problem}`, alternating", ours, other, theirs)


def completing(sizes: Sizes, files: list[Path]) -> None:
    """Quasigroups with holes: three made here, and the user's files."""
    made = [Path(f"holes-{seed}.txt") for seed in (1, 2, 3)]
    for seed, path in enumerate(made, 1):
        path.write_text(inputs.quasigroup_with_holes(sizes.quasigroup, seed))
    for path in made + files:
        given, runs = loopsat(f"convert {path}").split(), []
        for seed in range(1, sizes.seeds + 1):
            runs.append(timed_loopsat(f"solve {path} --seed {seed}"))
            loopsat("check ours --expect latin")
            pairs = zip(given, Path("ours").read_text().split(), strict=True)
            demand(all(before in (".", after) for before, after in pairs), f"the completion of {path}")
        loopsat(f"encode {path} -o ours.cnf")
        within(
            f"completing `{path.name}`",
            total(runs),
            "kissat",
            peer(KISSAT, "ours.cnf", sizes.seeds, sizes.cap),
            2,
        )


def main() -> None:
    """Runs the chosen parts in a scratch folder."""
    parts = {part.__name__: part for part in (solving, encoding, checking, counting, listing, built_in)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tiny", action="store_true", help="small sizes; only shows that the script works")
    parser.add_argument("--only", nargs="+", choices=[*parts, "completing"], default=[*parts, "completing"])
    parser.add_argument("--quasigroup", nargs="+", type=Path, default=[], help="more tables to complete")
    options = parser.parse_args()
    sizes, files = TINY if options.tiny else FULL, [path.resolve() for path in options.quasigroup]
    parts["completing"] = lambda sizes: completing(sizes, files)
    install()
    print("| Work | loopsat | Compared with | Ratio | Target | Met |\n|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for name in options.only:
            parts[name](sizes)


if __name__ == "__main__":
    main()
