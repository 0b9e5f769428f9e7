"""Why a model has its answer, and what would change it."""

from ._parametric import Parametric, parametric

__all__ = ["Parametric", "parametric"]
