"""Gaussian elimination in rational arithmetic, for small systems."""

from ..numbers import Poll, Rational


class SingularError(ArithmeticError):
    """The matrix has no inverse."""


def eliminate(rows: list[dict[int, Rational]], rhs: list[Rational], poll: Poll) -> dict[int, Rational]:
    """The solution, by column. Both arguments are overwritten.

    Any nonzero is a stable pivot, so the shortest row is taken, in the column that the fewest rows have.
    """
    active, steps = set(range(len(rows))), []
    while active:
        poll()
        i = min(active, key=lambda i: len(rows[i]))
        active.remove(i)
        rest = rows[i]
        if not rest:
            raise SingularError
        col, others = min(((j, [k for k in active if j in rows[k]]) for j in rest), key=lambda c: len(c[1]))
        pivot = rest.pop(col)
        steps.append((i, col, pivot))
        for k in others:
            row = rows[k]
            multiplier = row.pop(col) / pivot
            rhs[k] -= multiplier * rhs[i]
            for j, entry in rest.items():
                if value := row.get(j, 0) - multiplier * entry:
                    row[j] = value
                else:
                    del row[j]
    solution: dict[int, Rational] = {}
    for i, col, pivot in reversed(steps):
        solution[col] = (rhs[i] - sum(entry * solution[j] for j, entry in rows[i].items())) / pivot
    return solution
