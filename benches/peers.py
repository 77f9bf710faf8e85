#!/usr/bin/env python3
"""Times rootscope beside FLINT, PARI/GP, MPSolve and QEPCAD B, and prints their time over ours.

    pip install python-flint
    apt-get install pari-gp mpsolve qepcad
    cargo build --release
    benches/peers.py sequence roots zeros elimination

rootscope, MPSolve and QEPCAD are timed as whole processes; FLINT and PARI without start-up or
output. For real roots the peer is the quicker of PARI and MPSolve.
A time under a second is the least of three runs. A peer that fails, or passes --cap, counts as
having taken the cap, and its row is marked `>`. Where both sides give a count, they must agree.
"""

from __future__ import annotations

import argparse
import importlib
import json
import random
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial, reduce
from itertools import combinations
from pathlib import Path
from statistics import geometric_mean
from typing import Any

HERE = Path(__file__).resolve().parent

# The integer coefficients of a polynomial, from the constant term up.
Coefficients = list[int]


@dataclass(frozen=True)
class Run:
    seconds: float
    count: int | None = None


@dataclass(frozen=True)
class Problem:
    name: str
    query: str
    # Takes the cap, and gives None without an answer.
    peer: Callable[[float], Run | None]
    # Reads from our JSON answer the count that the peer gives too.
    count: Callable[[Any], int] | None = None


def execute(command: list[str], text: str, cap: float) -> tuple[float, bytes] | None:
    start = time.perf_counter()
    try:
        done = subprocess.run(
            command, input=text.encode(), capture_output=True, timeout=cap, check=False
        )
    except subprocess.TimeoutExpired:
        return None
    return (time.perf_counter() - start, done.stdout) if done.returncode == 0 else None


def flint_minors(degree: int, is_twisted: bool, _cap: float) -> Run:
    """The leading minors of the generic Bezout matrix, expanded row by row without division.

    The pair is p' and n p - x p', of degree n - 1, whose last minor is the discriminant.
    If it is twisted, the constant term is a0 + a1.
    """
    flint = importlib.import_module("flint")
    flint.ctx.threads = 2
    start = time.perf_counter()
    ring = flint.fmpz_mpoly_ctx.get([f"a{k}" for k in range(degree + 1)], "lex")
    a, zero, size = list(ring.gens()), ring.constant(0), degree - 1
    if is_twisted:
        a[0] += a[1]
    f = [(k + 1) * a[k + 1] for k in range(degree)]
    g = [(degree - k) * a[k] for k in range(degree)]

    def bezout(i: int, j: int) -> Any:
        pairs = ((i + j + 1 - k, k) for k in range(min(i, j) + 1))
        return sum((f[m] * g[k] - f[k] * g[m] for m, k in pairs if m < degree), zero)

    minors: dict[tuple[int, ...], Any] = {(): ring.constant(1)}
    for i in range(size):
        row = [bezout(size - 1 - i, size - 1 - j) for j in range(size)]
        larger = {}
        for columns in combinations(range(size), i + 1):
            total = zero
            for k, column in enumerate(columns):
                product = row[column] * minors[columns[:k] + columns[k + 1 :]]
                total = total - product if k % 2 else total + product
            larger[columns] = total
        minors = larger
    return Run(time.perf_counter() - start, len(minors[tuple(range(size))]))


def pari(data: object, expression: str, cap: float) -> Run | None:
    """The value of an expression in `v`, which holds the data."""
    timed = f"t = getwalltime(); r = {expression}; print(getwalltime() - t); print(r)"
    script = f"v = {data};\n{timed}\n"
    done = execute(["gp", "-q", "-s", "4G"], script, cap)
    words = done[1].split() if done else []
    return Run(int(words[0]) / 1000, int(words[1])) if len(words) == 2 else None


def mpsolve(p: Coefficients, cap: float) -> float:
    """The seconds that it takes to isolate all roots of the square-free part, on two threads."""
    whole = importlib.import_module("flint").fmpz_poly(p)
    part = (whole // whole.gcd(whole.derivative())).coeffs()
    with tempfile.NamedTemporaryFile("w", suffix=".pol") as file:
        heading = f"Monomial;\nInteger;\nReal;\nDegree={len(part) - 1};"
        print(heading, *part, sep="\n", file=file, flush=True)
        done = execute(["mpsolve", "-as", "-Gi", "-j2", file.name], "", cap)
    return done[0] if done else cap


def real_roots(p: Coefficients, cap: float) -> Run | None:
    counted = pari(p, "polsturm(Polrev(v))", cap)
    return Run(min(counted.seconds, mpsolve(p, cap)), counted.count) if counted else None


def for_qepcad(query: str) -> str:
    parts = re.fullmatch(r"(forall|exists) (x|x, y)(?: in (.)(.+), (.+)(.))?: (.+)", query)
    if not parts:
        sys.exit(f"cannot put this to QEPCAD: {query}")
    verb, names, opening, low, high, closing, body = parts.groups()
    body = body.replace("*", " ").replace("!=", "/=").replace(" and ", " /\\ ")
    body = "[[" + body.replace(" or ", "] \\/ [") + "]]"
    if opening:
        ends = [(">=" if opening == "[" else ">", low), ("<=" if closing == "]" else "<", high)]
        inside = " /\\ ".join(f"x {side} {end}" for side, end in ends if "inf" not in end)
        body = f"[[{inside}] " + ("==>" if verb == "forall" else "/\\") + f" {body}]"
    bound = names.split(", ")
    free = sorted(set(re.findall("[a-z]", body)) - set(bound))
    prefix = "".join(f"({'A' if verb == 'forall' else 'E'} {name})" for name in bound)
    return f"[]\n({','.join(free + bound)})\n{len(free)}\n{prefix}{body}.\nfinish\n"


def qepcad(query: str, cap: float) -> Run | None:
    """A small heap is tried first, because QEPCAD takes long to clear a large one."""
    for cells in (2_000_000, 100_000_000):
        start = time.perf_counter()
        done = execute(["qepcad", f"+N{cells}"], for_qepcad(query), cap)
        if done and b"quantifier-free formula" in done[1]:
            return Run(done[0])
        if time.perf_counter() - start >= cap:
            break
    return None


def sequence() -> Iterator[Problem]:
    def last_terms(answer: Any) -> int:
        last: str = answer["polynomials"][answer["sequence"][-1]]
        return 1 + last.count(" + ") + last.count(" - ")

    for n in (9, 10, 11):
        query = "sequence " + " + ".join(f"a{k}*x^{k}" for k in range(n, -1, -1))
        yield Problem(f"generic, degree {n}", query, partial(flint_minors, n, False), last_terms)
        if n < 11:
            peer = partial(flint_minors, n, True)
            yield Problem(f"constant a0 + a1, degree {n}", f"{query} + a1", peer, last_terms)


def times(p: Coefficients, q: Coefficients) -> Coefficients:
    product = [0] * (len(p) + len(q) - 1)
    for i, a in enumerate(p):
        for j, b in enumerate(q):
            product[i + j] += a * b
    return product


def chebyshev(degree: int) -> Coefficients:
    before, now = [1], [0, 1]
    for _ in range(degree - 1):
        before, now = now, [2 * a - b for a, b in zip([0, *now], [*before, 0, 0])]
    return now


def roots() -> Iterator[Problem]:
    chance = random.Random(1)

    def monic(degree: int) -> Coefficients:
        return [chance.randint(-(2**16), 2**16) for _ in range(degree)] + [1]

    def count(answer: Any) -> int:
        return int(answer["cases"][0]["outcome"])

    small, large, twice, once = map(monic, (500, 1000, 300, 300))
    wilkinson = reduce(times, ([-k, 1] for k in range(1, 401)))
    polynomials = {
        "random, degree 500": small,
        "random, degree 1000": large,
        "Chebyshev, degree 500": chebyshev(500),
        "Wilkinson, degree 400": wilkinson,
        "Wilkinson shifted by 1/3": reduce(times, ([-3 * k - 1, 3] for k in range(1, 401))),
        "Wilkinson plus one": [wilkinson[0] + 1, *wilkinson[1:]],
        "Mignotte, degree 100": [-2, 4 * 101, -2 * 101**2] + [0] * 97 + [1],
        "repeated factors, degree 900": times(times(twice, twice), once),
    }
    for name, p in polynomials.items():
        terms = " ".join(f"{c:+}*x^{k}" for k, c in enumerate(p) if c)
        query = f"count {terms.removeprefix('+')}"
        yield Problem(name, query, partial(real_roots, p), count)


def zeros() -> Iterator[Problem]:
    """PARI only counts the positive roots of the four bound polynomials: the zeros' ends."""
    chance = random.Random(1)

    def finite_ends(answer: Any) -> int:
        pieces = answer["cases"][0]["outcome"]["zeros"]
        return sum(piece[end] not in ("-inf", "inf") for piece in pieces for end in ("from", "to"))

    for n in (300, 1000):
        centres = [chance.randint(-(10**5), 10**5) for _ in range(n + 1)]
        ends = [(c - chance.randint(1, 100), c + chance.randint(1, 100)) for c in centres]
        mirrored = [(-b, -a) if k % 2 else (a, b) for k, (a, b) in enumerate(ends)]
        bounds = [[pair[side] for pair in half] for half in (ends, mirrored) for side in (0, 1)]
        query = "zeros " + " + ".join(f"[{a}/100, {b}/100]*x^{k}" for k, (a, b) in enumerate(ends))
        peer = partial(pari, bounds, "vecsum([polsturm(Polrev(c), [0, oo]) | c <- v])")
        yield Problem(f"interval zeros, degree {n}", query, peer, finite_ends)


def elimination() -> Iterator[Problem]:
    text = (HERE / "elimination.txt").read_text(encoding="utf-8")
    for name, query in re.findall(r"^# (.+)\n([a-z].+)$", text, re.MULTILINE):
        yield Problem(name, query, partial(qepcad, query))


def ours(binary: str, problem: Problem, cap: float) -> Run | None:
    done = execute([binary, "solve", "--format", "json", "--file", "-"], problem.query, cap)
    if not done:
        return None
    return Run(done[0], problem.count(json.loads(done[1])) if problem.count else None)


def best(measure: Callable[[float], Run | None], cap: float) -> Run | None:
    first = measure(cap)
    if not first or first.seconds >= 1:
        return first
    return min(filter(None, [first, measure(cap), measure(cap)]), key=lambda run: run.seconds)


def compare(problem: Problem, binary: str, cap: float) -> float:
    own, peer = best(partial(ours, binary, problem), 4 * cap), best(problem.peer, cap)
    if not own:
        sys.exit(f"{problem.name}: rootscope gave no answer")
    if peer and peer.count != own.count:
        sys.exit(f"{problem.name}: rootscope counts {own.count}, the peer {peer.count}")
    seconds, mark = (peer.seconds, " ") if peer else (cap, ">")
    ratio = seconds / own.seconds
    print(f"{problem.name:34} {mark}{seconds:8.3f} {own.seconds:10.3f} {mark}{ratio:8.1f}")
    return ratio


def main() -> None:
    suites = {suite.__name__: suite for suite in (sequence, roots, zeros, elimination)}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("suites", nargs="+", choices=list(suites))
    parser.add_argument("--bin", default=str(HERE.parent / "target/release/rootscope"))
    parser.add_argument("--only", default="", help="only rows whose names hold this")
    parser.add_argument("--cap", type=float, default=30, help="seconds that a peer may take")
    options = parser.parse_args()
    for suite in options.suites:
        print(f"{suite:34} {'peer, s':>9} {'ours, s':>10} {'ratio':>9}", flush=True)
        problems = (problem for problem in suites[suite]() if options.only in problem.name)
        if ratios := [compare(problem, options.bin, options.cap) for problem in problems]:
            print(f"least {min(ratios):.1f}, geometric mean {geometric_mean(ratios):.1f}\n")


if __name__ == "__main__":
    main()
