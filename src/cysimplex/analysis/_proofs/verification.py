"""The result of a check, and its text form."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from ..._api.pickling import Record
from ..._exact.solution import shown
from .answer import Claim
from .checks import (
    Check,
)
from .exact import ExactResult


@dataclass(frozen=True, repr=False)
class Verification(Record):
    """What `verify` found. It is truthy when the claim is proved, and prints as a table."""

    claim: Claim
    """What the answer sets out to prove. "bound" is a bound on the objective, from the duals."""
    checks: Mapping[str, Check]
    """The conditions that apply, by name."""
    objective: float | Fraction | None = None
    """Recomputed from x, or from the duals for a bound. It is a Fraction if `is_exact`."""
    exact: ExactResult | None = None
    unproved: str | None = None
    """What the status says beyond the claim, on the word of branch and bound or of a file alone."""
    is_exact: bool = False
    """Whether the answer was in fractions, so that `checks` allowed no tolerance."""

    @property
    def within_tolerance(self) -> bool:
        """Whether all of `checks` hold, whatever `exact` says."""
        return bool(self.checks) and all(self.checks.values())

    @property
    def worst(self) -> str | None:
        """The row or column to blame for the first failure that has one."""
        blamed = [check.where for check in self.checks.values() if not check]
        if self.exact is not None:
            blamed += [self.exact.worst_primal, self.exact.worst_dual]
        return next(filter(None, blamed), None)

    def __bool__(self) -> bool:
        return self.within_tolerance and (self.exact is None or bool(self.exact))

    def __str__(self) -> str:
        lines = [self._verdict()]
        for name, check in self.checks.items():
            lines.append(
                f"  {name:<16}{check.value:>10.3g}  {'ok' if check else 'FAILS':<7}{check.where or ''}"
            )
        if self.exact is not None:
            lines.append(f"  exact: {self.exact}")
        return "\n".join(map(str.rstrip, lines))

    def __repr__(self) -> str:
        return f"<Verification: {self._verdict()}>"

    def _verdict(self) -> str:
        caveat = "" if self.unproved is None else f"; {self.unproved} is not proved"
        if self.claim == "nothing":
            return f"the answer has nothing to check{caveat}"
        verdict = "proved" if self.within_tolerance else "not proved"
        if self.within_tolerance and self.is_exact:
            verdict += " exactly"
        elif self.within_tolerance and self.exact is not None:
            verdict += " exactly" if self.exact else " only within the tolerances"
        objective = "" if self.objective is None else f", objective {shown(self.objective)}"
        return f"{self.claim}: {verdict}{objective}{caveat}"
