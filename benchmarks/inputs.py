"""Tables for the benchmarks, made from fixed seeds."""

import random
from itertools import accumulate
from operator import itemgetter


def write_cyclic(n: int, path: str) -> None:
    """The table of Z_n."""
    names = [str(k) for k in range(n)]
    with open(path, "w") as out:
        out.writelines(" ".join(names[i:] + names[:i]) + "\n" for i in range(n))


def write_relabelled(source: str, path: str) -> None:
    """An isomorphic copy of a table, with its elements in a random order."""
    with open(source, "rb") as table, open(path, "wb") as out:
        starts = [0, *accumulate(map(len, table))][:-1]
        old = random.Random(1).sample(range(len(starts)), len(starts))
        new = {str(x).encode(): str(k).encode() for k, x in enumerate(old)}
        for i in old:
            table.seek(starts[i])
            out.write(b" ".join(itemgetter(*itemgetter(*old)(table.readline().split()))(new)) + b"\n")


def random_square(n: int, chance: random.Random) -> list[list[int]]:
    """Z_n after n² random cycle switches."""
    square = [[(i + j) % n for j in range(n)] for i in range(n)]
    for _ in range(n * n):
        upper, lower = chance.sample(square, 2)
        columns = [chance.randrange(n)]
        while (column := upper.index(lower[columns[-1]])) != columns[0]:
            columns.append(column)
        for column in columns:
            upper[column], lower[column] = lower[column], upper[column]
        square = [list(line) for line in zip(*square, strict=True)]
    return square


def quasigroup_with_holes(n: int, seed: int) -> str:
    """A random Latin square with 42% of its cells open, spread evenly: about the hardest share."""
    chance = random.Random(seed)
    square, mask = random_square(n, chance), random_square(n, chance)
    cells = sorted((mask[i][j], chance.random(), i, j) for i in range(n) for j in range(n))
    holes = {(i, j) for _, _, i, j in cells[: n * n * 5 // 12]}
    rows = (("." if (i, j) in holes else str(square[i][j]) for j in range(n)) for i in range(n))
    return "".join(" ".join(row) + "\n" for row in rows)
