"""Varied tasks for `methods.py`. Their files are written to the present folder."""

import random
from pathlib import Path

import completions as under_laws
import inputs
from harness import loopsat

# Small inputs on which a fixed order of methods stalls.
STALLS = [
    "solve free --order 17 --with moufang,nonassociative",
    "solve free --order 21 --with left-bol,nonassociative",
    "solve free --order 9 --with moufang --limit 1000",
    "solve band-9.loop --order 41 --with even",
    "solve free --order 10 --with commutative --violate flexible",
    "solve free --order 48 --with associative --violate commutative",
    "solve free --order 101 --with flexible,unbreakable --violate commutative",
    "solve free --order 24 --with left-bol --violate moufang",
]
BAND = """loopsat problem 1
order n from 9
start cyclic
open [i, j] for i in 1..n-1, j in 1..n-1 if (i + j) mod n < {}
"""
GROUPS = [
    (6, "(1,2)\n(1,2,3)\n(1,4)(2,5)(3,6)"),
    (8, "(1,2)(3,4)(5,6)(7,8)\n(2,3,5,4,7,8,6)\n(3,4)(7,8)"),
    (9, "(1,2,3)\n(1,2)\n(1,4,7)(2,5,8)(3,6,9)\n(1,4)(2,5)(3,6)"),
    (11, "(1,2,3,4,5,6,7,8,9,10,11)\n(3,7,11,8)(4,10,5,6)"),
    (12, "(1,2,3,4,5,6,7,8,9,10,11)\n(3,7,11,8)(4,10,5,6)\n(1,12)(2,11)(3,6)(4,8)(5,9)(7,10)"),
    (15, "(1,9,5,14,13,2,6)(3,15,4,7,8,12,11)\n(1,3,2)(4,8,12)(5,11,14)(6,9,15)(7,10,13)"),
]
# Laws that a random table does not obey, but one with a large automorphism may.
RARE = ["inverse-property", "left-inverse", "weak-inverse", "cross-inverse"]
LAWS = """flexible left-alternative two-sided-inverses left-inverse inverse-property weak-inverse cross-inverse
automorphic-inverse left-bol right-bol moufang extra c lcc cc steiner semisymmetric associative"""
QUASIGROUP_LAWS = [
    "--with idempotent,semisymmetric",
    "--with idempotent,totally-symmetric",
    "--with medial --violate commutative",
    "--with idempotent --law ((y*x)*y)*y=x",
    "--law (x*y)*(y*x)=x",
    "--law x*(x*y)=y*x",
]
MORE = ["", "", "--with even", "--with commutative", "--group symmetric", "--with unbreakable"]
ISO = "--up-to-isomorphism"


def bands(chance: random.Random) -> list[str]:
    """The paper's problems, and bands of other widths."""
    for width in range(3, 11):
        Path(f"band-{width}.loop").write_text(BAND.format(width))

    def one(longest: int) -> str:
        size = int(13 * (longest / 13) ** chance.random())
        return chance.choice(
            [
                f"template --order {size | 1} --group {chance.choice(['alternating', 'symmetric'])}",
                f"simplified --order {size | 1} {chance.choice(['', '--with even'])}",
                f"block --index {size - 4} {chance.choice(['', '--new'])}",
                f"cyclic-band --order {size} {chance.choice(['', '--group alternating'])}",
                f"band-{chance.randint(3, 10)}.loop --order {size} {chance.choice(MORE)}",
                f"rectangle --order {size + size % 2} {chance.choice(['', '--with unbreakable'])}",
            ]
        )

    found = [f"solve {one(1000)}" for _ in range(28)] + [f"count {one(30)}" for _ in range(14)]
    return found + [f"solve {one(100)} --limit {chance.choice([5, 100, 3000])}" for _ in range(12)]


def completions(chance: random.Random) -> list[str]:
    """Tables with holes: near the hardest share, or anywhere, and some with a cell spoilt."""
    found = []
    for k in range(12):
        n = chance.randint(24, 36)
        Path(f"hard-{n}-{k}.txt").write_text(inputs.quasigroup_with_holes(n, chance.randrange(1000)))
        found.append(f"solve hard-{n}-{k}.txt")
    for k in range(34):
        n, more, holes = chance.randint(7, 45), chance.choice(MORE), chance.randint(30, 95)
        if k % 6 == 0:
            n, holes = chance.randint(6, 12), chance.randint(40, 65)
        table = loopsat(f"solve free --order {n} --seed {k} {more} --without-method orderly")
        rows = [
            [s if chance.randrange(100) >= holes else "." for s in row.split()] for row in table.splitlines()
        ]
        if k % 5 == 0:
            row = chance.choice([row for row in rows if "." in row])
            row[row.index(".")] = chance.choice(sorted({str(s) for s in range(n)} - set(row)))
        name = f"holes-{n}-{holes}-{k}.txt"
        Path(name).write_text("".join(" ".join(row) + "\n" for row in rows))
        name += " --base 0"
        found.append(
            f"count {name} {more}" if k % 6 == 0 else f"solve {name} {more} --limit {[1, 1, 1, 10][k % 4]}"
        )
    return found


def open_tables(chance: random.Random) -> list[str]:
    """All loops or quasigroups, with no law."""

    def one(least: int, most: int) -> str:
        name = chance.choice(["free", "free", "quasigroup"])
        return f"{name} --order {chance.randint(least, most)} {chance.choice([*MORE, '--group alternating'])}"

    found = [f"solve {one(4, 12)}" for _ in range(6)] + [f"solve {one(12, 150)}" for _ in range(6)]
    found += [
        f"solve {one(5, 20)} --limit {chance.choice([20, 2000])} {chance.choice(['', ISO])}" for _ in range(6)
    ]
    return found + [f"count {one(4, 7)} {chance.choice(['', ISO])}" for _ in range(6)]


def laws(chance: random.Random) -> list[str]:
    """Laws at orders 5 to 50."""

    def one(most: int) -> str:
        n = int(5 * (most / 5) ** chance.random() + 0.5)
        if chance.random() < 0.25:
            return f"quasigroup --order {n} {chance.choice(QUASIGROUP_LAWS)}"
        failing = f"--violate {chance.choice(['commutative', 'flexible', 'left-inverse'])}"
        more = chance.choice(["", "--with nonassociative", "--with unbreakable,nonassociative", failing])
        return f"free --order {n} --with {chance.choice(LAWS.split())} {more}"

    found = [f"solve {one(50)}" for _ in range(60)]
    for law in RARE:
        found.append(
            f"solve free --order {chance.choice([19, 23, 29, 31])} --with {law},unbreakable,nonassociative"
        )
    found += [
        f"solve {one(30)} --limit {chance.choice([5, 1000])} {chance.choice(['', ISO])}" for _ in range(16)
    ]
    return found + [f"count {one(16)} {chance.choice(['', ISO])}" for _ in range(20)]


def groups(chance: random.Random) -> list[str]:
    """Loops inside a group."""
    found = []
    for n, generators in GROUPS:
        Path(f"group-{n}.g").write_text(generators)
        problem = f"free --order {n} --within group-{n}.g"
        found.append(f"solve {problem} --with unbreakable,nonassociative")
        found.append(f"solve {problem} --limit {chance.choice([10, 500])} {chance.choice(MORE)}")
        found.append(f"count {problem} {chance.choice(['--with commutative', '--with unbreakable'])}")
    return found


def parts(chance: random.Random) -> list[str]:
    """Constraints about subsquares and other parts."""

    def one(most: int, *names: str) -> str:
        problem = chance.choice(["free", "quasigroup"])
        return f"{problem} --order {chance.randint(5, most)} --with {chance.choice(names)}"

    found = [f"solve {one(40, 'no-intercalate', 'no-subsquare')}" for _ in range(5)]
    found += [f"solve {one(16, 'power-associative', 'diassociative')},nonassociative" for _ in range(3)]
    found += [f"solve {one(60, 'no-subquasigroup', 'simple')} {chance.choice(MORE)}" for _ in range(3)]
    return found + [f"count {one(7, 'no-intercalate', 'no-subsquare', 'diassociative')}" for _ in range(3)]


def classes(chance: random.Random) -> list[str]:
    """Counts that need not list every table, or every isomorphism class."""
    found = [f"count free --order 8 {more}" for more in ("", f"--with unbreakable {ISO}")]
    for more in "", "--with no-intercalate", "--with unbreakable", "--with flexible", "--with left-bol":
        found.append(f"count free --order 7 {more} --up-to {chance.choice(['isotopy', 'paratopy'])}")
    return found + [f"count cyclic-band --order {chance.randint(12, 99)} --set width={w}" for w in (3, 4, 5)]


def templates(chance: random.Random) -> list[str]:
    """Fixed cells under laws, symmetries, mates, and laws at large orders."""
    found = []
    for k, law in enumerate(chance.sample(LAWS.split(), 14)):
        n, share = 32 if k % 3 else 16, chance.uniform(0.005, 0.1 if k % 3 else 0.02)
        tables = loopsat(f"solve free --order {n} --with {law} --limit 5 --up-to-isomorphism --seed {k}")
        rows = [row.split() for row in tables.splitlines()[-n:]]
        for row in rows[1:]:
            row[1:] = [symbol if chance.random() < share else "." for symbol in row[1:]]
        Path(f"cells-{n}-{k}.txt").write_text("".join(" ".join(row) + "\n" for row in rows))
        job = f"cells-{n}-{k}.txt --with {law}"
        found.append(f"solve {job}" if k % 3 else f"count {job} {chance.choice(['', ISO])}")
    for seed in range(30, 50):
        task = under_laws.make(seed, range(12, 49))
        Path(f"seed-{seed}.txt").write_text(task.text())
        found.append(f"solve seed-{seed}.txt --base 0 --with {task.law}")
    for n in chance.sample(range(9, 14), 3):
        found.append(f"count quasigroup --order {n} --automorphism ({','.join(map(str, range(n)))})")
        Path(f"square-{n}.txt").write_text(loopsat(f"sample quasigroup --order {n - 2} --seed {n}"))
        found.append(f"solve quasigroup --orthogonal-to square-{n}.txt")
    laws = ["--with self-orthogonal", *QUASIGROUP_LAWS]
    return found + [f"solve quasigroup --order {chance.randint(20, 120)} {law}" for law in laws]


def draw(chance: random.Random) -> list[str]:
    """All the tasks, as arguments for loopsat."""
    found = STALLS + [
        task
        for kind in (bands, completions, open_tables, laws, groups, parts, classes, templates)
        for task in kind(chance)
    ]
    return list(dict.fromkeys(" ".join(task.split()) for task in found))
