"""The speed baseline: the Hermite form of a generic square matrix, by a Krylov solve on FLINT.

    baseline.py FILE.ore

The file has one header line, `ring: differential` or `ring: shift`, and coefficients in Z[z] left
of D. The leading matrix must be regular and the last unknown cyclic; H then is the identity but
for its last column. The file is evaluated as Python, so it must be trusted. Prints JSON: the
processor seconds of the computation alone, and the answer's degree in z and its bits.
"""

import json
import sys
import time
from collections.abc import Iterable, Sequence
from functools import reduce
from pathlib import Path

from flint import fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly

Row = list[fmpz_poly]
Operator = dict[int, fmpz_poly]
ZERO, ONE = fmpz_poly([]), fmpz_poly([1])


def read(path: Path) -> tuple[bool, list[list[Operator]]]:
    """Whether the ring is the shift ring, and each entry as its coefficients by power of D."""
    header, body = path.read_text().split("\n", 1)
    z, d = fmpz_mpoly_ctx.get(("z", "D"), "lex").gens()

    def split(entry: fmpz_mpoly) -> Operator:
        operator: Operator = {}
        for (j, k), c in (entry + 0 * z).terms():
            operator[k] = operator.get(k, ZERO) + fmpz_poly([0] * j + [int(c)])
        return operator

    rows = eval(body.replace("^", "**"), {"__builtins__": {}, "z": z, "D": d})
    shift = {"differential": False, "shift": True}[header.split()[1]]
    return shift, [[split(entry) for entry in row] for row in rows]


def primitive(row: Row) -> Row:
    content = reduce(fmpz_poly.gcd, row)
    return row if content == ONE or not content else [a // content for a in row]


def eliminate(row: Row, pivot: Row, col: int) -> Row:
    """Clears `row[col]` without fractions, and removes the content."""
    if not row[col]:
        return row
    common = row[col].gcd(pivot[col])
    s, t = pivot[col] // common, row[col] // common
    return primitive([s * a - t * b for a, b in zip(row, pivot, strict=True)])


def solve(system: Iterable[Sequence[fmpz_poly]], n: int) -> tuple[fmpz_poly, list[Row]]:
    """(den, X) with M X = den B, for the rows of [M | B] and an n x n matrix M."""
    rows = [primitive(list(row)) for row in system]
    for k in range(n):
        candidates = [(rows[i][k].degree(), i) for i in range(k, n) if rows[i][k]]
        if not candidates:
            sys.exit("not generic: a singular leading matrix, or the last unknown is not cyclic")
        best = min(candidates)[1]
        rows[k], rows[best] = rows[best], rows[k]
        rows[k + 1 :] = [eliminate(row, rows[k], k) for row in rows[k + 1 :]]
    for k in reversed(range(n)):
        rows[:k] = [eliminate(row, rows[k], k) for row in rows[:k]]
    den = ONE
    for i, row in enumerate(rows):
        den *= row[i] // den.gcd(row[i])
    return den, [[den // row[i] * b for b in row[n:]] for i, row in enumerate(rows)]


def hermite(shift: bool, a: list[list[Operator]]) -> list[Row]:
    """The last column of H: for each row, the denominator and then the numerators."""
    n, d = len(a), max(k for row in a for entry in row for k in entry)
    size = n * d  # The quotient has the basis D^k e_j for k < d, at the index k n + j.
    leading = [[entry.get(d, ZERO) for entry in row] for row in a]
    lower = [[-entry.get(k, ZERO) for k in range(d) for entry in row] for row in a]
    q, tails = solve((x + y for x, y in zip(leading, lower, strict=True)), n)
    step, slope = fmpz_poly([1, 1]), q.derivative()

    def unit(j: int) -> Row:
        return [ONE if i == j else ZERO for i in range(size)]

    # D^k e_n = vectors[k] / dens[k]
    vectors, dens = [unit(k * n + n - 1) for k in range(d)], [ONE] * d
    for steps in range(size - d + 1):
        v = [x(step) for x in vectors[-1]] if shift else vectors[-1]
        moved = [ZERO] * n + [q * x for x in v[:-n]]
        w = [sum((v[i - n] * tails[i][j] for i in range(n)), moved[j]) for j in range(size)]
        if not shift:
            w = [x + q * y.derivative() - steps * slope * y for x, y in zip(w, v, strict=True)]
        vectors.append(w)
        dens.append(q * (dens[-1](step) if shift else dens[-1]))
    columns = vectors[:size] + [unit(j) for j in range(n - 1)] + [vectors[size]]
    den, x = solve(zip(*columns, strict=True), size)
    leads = [den] * (n - 1) + [den * dens[size]]
    return [primitive([leads[c]] + [-x[k][c] * dens[k] for k in range(size)]) for c in range(n)]


def main() -> None:
    problem = read(Path(sys.argv[1]))
    start, runs = time.process_time(), 0
    while not runs or time.process_time() - start < 0.2:  # The clock ticks every few milliseconds.
        column, runs = hermite(*problem), runs + 1
    seconds = (time.process_time() - start) / runs
    polys = [f for row in column for f in row]
    degree, bits = max(f.degree() for f in polys), max(f.height_bits() for f in polys)
    print(json.dumps({"seconds": seconds, "degree": degree, "bits": bits}))


if __name__ == "__main__":
    main()
