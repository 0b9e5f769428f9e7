"""Improve the engine's basis until it proves a status exactly, or the engine can do no more."""

from ..solution import Status
from .answer import Answer, Hint, exact_ray
from .control import Control
from .correction import Corrector
from .model import Model
from .vertex import Vertex

_MOST_ROUNDS = 40


def refine(model: Model, hint: Hint, control: Control) -> Answer:
    """Without a proof, the status is ``numerical_error``, and the vertex is the last one."""
    tried: set[bytes] = set()
    corrector, primal_ray, vertex = None, None, None
    while True:
        if vertex is None or (hint.basis != vertex.status).any():
            vertex = Vertex.near(model, hint.basis, control.poll)
        if vertex.is_optimal:
            return Answer(Status.optimal, vertex)
        ray = exact_ray(vertex, hint, control.poll)
        if ray is not None and hint.status == Status.infeasible:
            return Answer(Status.infeasible, vertex, ray)
        primal_ray = primal_ray or ray
        if primal_ray is not None and vertex.standing.is_feasible:
            return Answer(Status.unbounded, vertex, primal_ray)
        if vertex.status.tobytes() in tried or len(tried) == _MOST_ROUNDS:
            return Answer(Status.numerical_error, vertex)
        tried.add(vertex.status.tobytes())
        corrector = corrector or Corrector(model, control)
        hint = corrector.improve(vertex)
