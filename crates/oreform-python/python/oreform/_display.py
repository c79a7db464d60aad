"""What a prompt or a notebook shows. Large values get a short form; `str` always gives all."""

from . import _native

# Browsers stall on formulas that are much longer.
_MOST_CHARACTERS = 6000
_MOST_LINES = 30


def characters(a: _native.Matrix) -> int:
    """About the length of `a` as text."""
    _, _, integers, size = a.size()
    return 6 * integers + 5 * size // 2


def is_small(*matrices: _native.Matrix) -> bool:
    lines = max(max(a.shape()) for a in matrices)
    return lines <= _MOST_LINES and sum(map(characters, matrices)) <= _MOST_CHARACTERS


def math(latex: str) -> str:
    return rf"$\displaystyle {latex}$"


def _sizes(a: _native.Matrix) -> str:
    (degree, bits, _, _), (z, d) = a.size(), a.ring().names()
    return f"degree {a.degree() or 0} in {d} and {degree} in {z}, integers of up to {bits} bits"


def _words(text: str) -> str:
    return r"\text{" + text.replace("_", r"}\_\text{") + "}"


def operator_text(a: _native.Matrix) -> str:
    return a.expression("text") if is_small(a) else f"<operator of {_sizes(a)}>"


def operator_latex(a: _native.Matrix) -> str:
    return a.expression("latex") if is_small(a) else _words(f"An operator of {_sizes(a)}")


def _summary(a: _native.Matrix) -> str:
    return "{}x{} matrix of {}".format(*a.shape(), _sizes(a))


def matrix_text(a: _native.Matrix) -> str:
    return a.export("text").rstrip() if is_small(a) else f"<{_summary(a)}>"


def matrix_latex(a: _native.Matrix) -> str:
    m, n = a.shape()
    if not 0 < min(m, n) <= max(m, n) <= _MOST_LINES:
        return _words(_summary(a))
    whole = is_small(a)

    def cell(i: int, j: int) -> str:
        entry = a.submatrix([i], [j])
        if whole or characters(entry) <= 40:
            return entry.expression("latex")
        return rf"\langle \deg {entry.degree()} \rangle"

    rows = r" \\ ".join(" & ".join(cell(i, j) for j in range(n)) for i in range(m))
    table = rf"\left(\begin{{array}}{{{'c' * n}}} {rows} \end{{array}}\right)"
    if whole:
        return table
    return rf"\begin{{array}}{{l}} {table} \\ {_words(_summary(a))} \end{{array}}"
