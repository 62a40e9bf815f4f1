#!/usr/bin/env python3
"""Estimate the share of unbreakable loops at orders 5 to 100, and publish it.

Needs a release build. It writes the estimates to share.jsonl, the table at the end
of docs/results.md, and the plot docs/share.svg. Each estimate is saved at once, so
the script can be stopped and run again; delete share.jsonl to start afresh.
"""

import argparse
import json
import math
import subprocess
from dataclasses import asdict, dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
RESULTS = HERE / "share.jsonl"
PAGE = HERE.parent / "docs" / "results.md"
PLOT = HERE.parent / "docs" / "share.svg"
MARK = "<!-- survey/share.py writes the rest of this page. -->\n"
ORDERS = [*range(5, 13), 14, 16, 20, 24, 30, 40, 50, 60, 70, 80, 90, 100]
LIMIT = 1 / math.e

WIDTH, HEIGHT = 760, 460
LEFT, RIGHT, TOP, BOTTOM = 64, WIDTH - 24, 44, HEIGHT - 52
LOWEST, HIGHEST = 0.34, 0.55


@dataclass
class Estimate:
    """What `loopsat sample --share` prints, and its seed."""

    order: int
    samples: int
    share: float
    low: float
    high: float
    hits: int
    seed: int


def estimate(program: Path, order: int, samples: int) -> Estimate:
    """Sample the loops of one order. The order is the seed, so no two share random numbers."""
    command = [str(program), "sample", "free", "--share", "unbreakable", "--json"]
    command += ["--order", str(order), "--samples", str(samples), "--seed", str(order)]
    output = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    return Estimate(**json.loads(output), seed=order)


def table(estimates: list[Estimate]) -> str:
    """The estimates as Markdown."""
    lines = ["| Order | Samples | Share | 95% interval | Share − 1/e |", "|--:|--:|--:|:-:|--:|"]
    for e in estimates:
        interval = f"{e.low:.4f} to {e.high:.4f}"
        excess = f"{e.share - LIMIT:+.4f}".replace("-", "−")
        lines.append(f"| {e.order} | {e.samples:,} | {e.share:.4f} | {interval} | {excess} |")
    lines.append(f"| 1/e | | {LIMIT:.4f} | | |")
    return "\n".join(lines) + "\n"


def across(order: float) -> float:
    """The x coordinate of an order, on a logarithmic scale."""
    first, last = math.log(ORDERS[0] * 0.92), math.log(ORDERS[-1] * 1.08)
    return LEFT + (RIGHT - LEFT) * (math.log(order) - first) / (last - first)


def down(share: float) -> float:
    """The y coordinate of a share."""
    return BOTTOM - (BOTTOM - TOP) * (share - LOWEST) / (HIGHEST - LOWEST)


def line(x1: float, y1: float, x2: float, y2: float, colour: str) -> str:
    """A straight line."""
    return f'<line x1="{x1:.1f}" y1="{y1:.1f}" x2="{x2:.1f}" y2="{y2:.1f}" stroke="{colour}"/>'


def label(x: float, y: float, text: str, anchor: str = "middle", colour: str = "#222") -> str:
    """Some text."""
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="{colour}">{text}</text>'


def plot(estimates: list[Estimate]) -> str:
    """The estimates as SVG."""
    title = "The share of loops that are unbreakable, with 95% intervals"
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}"',
        f' viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif" font-size="13">',
        f"<title>{title}</title>",
        f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>',
        label((LEFT + RIGHT) / 2, TOP - 18, title),
        label((LEFT + RIGHT) / 2, BOTTOM + 40, "order (logarithmic scale)"),
    ]
    for share in [percent / 100 for percent in range(34, 55, 2)]:
        parts.append(line(LEFT, down(share), RIGHT, down(share), "#e4e4e4"))
        parts.append(label(LEFT - 8, down(share) + 4, f"{share:.2f}", "end"))
    for order in [5, 6, 7, 8, 10, 12, 16, 20, 30, 40, 50, 70, 100]:
        parts.append(line(across(order), TOP, across(order), BOTTOM, "#e4e4e4"))
        parts.append(label(across(order), BOTTOM + 18, str(order)))
    parts.append(line(LEFT, down(LIMIT), RIGHT, down(LIMIT), "#b3401e"))
    parts.append(label(across(13.8), down(LIMIT) + 16, f"1/e = {LIMIT:.4f}", colour="#b3401e"))
    for e in estimates:
        x, low, high = across(e.order), down(e.low), down(e.high)
        parts.append(line(x, low, x, high, "#17508c"))
        parts += [line(x - 4, y, x + 4, y, "#17508c") for y in (low, high)]
        parts.append(f'<circle cx="{x:.1f}" cy="{down(e.share):.1f}" r="2.2" fill="#17508c"/>')
    return "\n".join([*parts, "</svg>"]) + "\n"


def main() -> None:
    """Sample the orders that are missing, and write the table and the plot."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=HERE.parent / "target/release/loopsat")
    parser.add_argument("--samples", type=int, default=100_000, help="at least, at each order")
    arguments = parser.parse_args()

    saved = RESULTS.read_text().splitlines() if RESULTS.exists() else []
    known = {e.order: e for e in (Estimate(**json.loads(row)) for row in saved)}
    for order in ORDERS:
        # Small orders are cheap, and there the share changes fastest.
        samples = arguments.samples * (4 if order <= 10 else 2 if order <= 30 else 1)
        if order not in known or known[order].samples < samples:
            known[order] = estimate(arguments.program, order, samples)
            print(known[order], flush=True)
            RESULTS.write_text("".join(json.dumps(asdict(known[k])) + "\n" for k in sorted(known)))

    estimates = [known[order] for order in ORDERS]
    prose = PAGE.read_text(encoding="utf-8").split(MARK)[0]
    PAGE.write_text(prose + MARK + "\n" + table(estimates), encoding="utf-8")
    PLOT.write_text(plot(estimates), encoding="utf-8")


if __name__ == "__main__":
    main()
