"""The classical algorithms of linear programming, written to be read. None calls the engine."""

from ._affine_scaling import affine_scaling
from ._ball_method import ball_method
from ._ellipsoid import ellipsoid
from ._karmarkar import karmarkar
from ._path_following import path_following
from ._primal_dual import primal_dual
from ._run import Run

__all__ = ["Run", "affine_scaling", "ball_method", "ellipsoid", "karmarkar", "path_following", "primal_dual"]
