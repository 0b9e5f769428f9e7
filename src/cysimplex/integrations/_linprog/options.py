"""SciPy's and HiGHS's option names, as the options of a solve."""

from collections.abc import Callable, Mapping
from typing import Any

from ..._api.options import DEFAULTS, updated

_LOOSEST_TOLERANCE = 1e-2  # HiGHS takes any, and an answer within this one meets a looser one

_PRICING = {
    "dantzig": "dantzig",
    "devex": "devex",
    "steepest": "steepest-edge",
    "steepest-devex": "auto",
}
_SWITCH_WORDS = {"on": True, "off": False, "choose": "auto"}
_SIMPLEX_STRATEGIES = {0: "auto", 1: "dual", 2: "dual", 3: "dual", 4: "primal"}


def _same(value: Any) -> object:
    return value


def _count(value: Any) -> object:
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _node_count(value: Any) -> object:
    """HiGHS takes 0, and a search here always solves its root."""
    return 1 if value == 0 else _count(value)


def _tolerance(value: Any) -> object:
    return min(value, _LOOSEST_TOLERANCE)


def _switch(value: Any) -> object:
    return _SWITCH_WORDS.get(value, value) if isinstance(value, str) else bool(value)


def _one_of(choices: Mapping[Any, str]) -> Callable[[Any], str]:
    def choose(value: Any) -> str:
        key = value.lower() if isinstance(value, str) else value
        if key not in choices:
            raise ValueError(f"it must be one of {', '.join(map(repr, choices))}")
        return choices[key]

    return choose


_Translations = Mapping[str, tuple[str, Callable[[Any], object]]]

_TRANSLATIONS: _Translations = {
    "disp": ("verbose", bool),
    "dual_feasibility_tolerance": ("dual_tolerance", _tolerance),
    "maxiter": ("iteration_limit", _count),
    "mip_abs_gap": ("absolute_gap", _same),
    "mip_max_nodes": ("node_limit", _node_count),
    "mip_rel_gap": ("gap", _same),
    "presolve": ("presolve", _switch),
    "primal_feasibility_tolerance": ("primal_tolerance", _tolerance),
    "simplex_dual_edge_weight_strategy": ("pricing", _one_of(_PRICING)),
    "time_limit": ("time_limit", _same),
    # HiGHS's own names, which SciPy passes on to it.
    "log_to_console": ("verbose", bool),
    "output_flag": ("verbose", bool),
    "random_seed": ("seed", _count),
    "run_crossover": ("crossover", _switch),
    "simplex_iteration_limit": ("iteration_limit", _count),
    "simplex_scale_strategy": ("scale", bool),
    "simplex_strategy": ("method", _one_of(_SIMPLEX_STRATEGIES)),
    "solve_relaxation": ("relax", bool),
    "threads": ("threads", lambda count: count or 1),
    # This package's own name.
    "relax": ("relax", bool),
}
_MILP_TRANSLATIONS: _Translations = {**_TRANSLATIONS, "node_limit": _TRANSLATIONS["mip_max_nodes"]}

# Known to SciPy, and with nothing to steer here.
_UNUSED = frozenset({"ipm_iteration_limit", "ipm_optimality_tolerance"})
_UNUSED_BY_METHOD = {
    "simplex": {"bland"},
    "revised simplex": {"mast", "maxupdate", "pivot"},
    "interior-point": {"alpha0", "beta", "cholesky", "ip", "lstsq", "pc", "permc_spec", "sparse", "sym_pos"},
}
_UNUSED_BY_LEGACY_METHODS = frozenset({"autoscale", "rr", "rr_method", "tol"})

LEGACY_METHODS = frozenset(_UNUSED_BY_METHOD)
METHODS = {
    "highs": "auto",
    "highs-ds": "simplex",
    "highs-ipm": "interior",
    "simplex": "simplex",
    "revised simplex": "simplex",
    "interior-point": "interior",
}


def translate_options(options: Mapping[str, Any], method: str) -> tuple[dict[str, Any], list[str]]:
    """The options for `solve`, and a warning for whatever was left out: SciPy warns and carries on."""
    translated: dict[str, Any] = {}
    complaints, unknown = [], {}
    known = _MILP_TRANSLATIONS if method == "milp" else _TRANSLATIONS
    for name, value in options.items():
        if name not in known:
            if not _is_unused(name, method):
                unknown[name] = value
        elif value is not None:
            our_name, convert = known[name]
            try:
                translated[our_name] = updated(DEFAULTS, {our_name: convert(value)})[our_name]
            except (TypeError, ValueError) as error:
                complaints.append(f"Option {name} is {value!r:.60}, but {error}. Using the default.")
    if unknown:
        complaints.append(f"Unrecognized options detected: {unknown}. They are ignored.")
    return translated, complaints


def _is_unused(name: str, method: str) -> bool:
    if method in LEGACY_METHODS and (name in _UNUSED_BY_LEGACY_METHODS or name in _UNUSED_BY_METHOD[method]):
        return True
    return name in _UNUSED
