"""Times one of FLINT's kernels modulo a prime, and prints the best seconds as JSON.

kernels.py PRIME product|gcd LENGTH
kernels.py PRIME solve SIZE         with SIZE/4 right-hand sides
"""

import json
import random
import sys
import time
from collections.abc import Callable

from flint import nmod_mat, nmod_poly


def operation(prime: int, name: str, size: int) -> Callable[[], object]:
    generator = random.Random(1)

    def residues(count: int) -> list[int]:
        return [generator.randrange(1, prime) for _ in range(count)]

    if name == "solve":
        m, sides = (nmod_mat(size, k, residues(size * k), prime) for k in (size, size // 4))
        return lambda: m.solve(sides)
    a, b = (nmod_poly(residues(size), prime) for _ in range(2))
    return {"product": lambda: a * b, "gcd": lambda: a.gcd(b)}[name]


def main() -> None:
    run = operation(int(sys.argv[1]), sys.argv[2], int(sys.argv[3]))
    begin, best = time.perf_counter(), float("inf")
    while time.perf_counter() - begin < 0.2:
        start = time.perf_counter()
        run()
        best = min(best, time.perf_counter() - start)
    print(json.dumps({"seconds": best}))


if __name__ == "__main__":
    main()
