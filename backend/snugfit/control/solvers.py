"""Quadratic programs: minimise ``½·uᵀHu + gᵀu`` with ``lower ≤ [u; A·u] ≤ upper``."""

from collections.abc import Callable

import daqp
import numpy as np

from snugfit.geometry.poses import Array

# H, g, A, lower, upper. The result is None if there is no solution.
Solver = Callable[[Array, Array, Array, Array, Array], Array | None]
UNBOUNDED = 1e30


def solve_daqp(H: Array, g: Array, A: Array, lower: Array, upper: Array) -> Array | None:
    """A dual active-set method: exact, and the quickest at this size."""
    u, _, flag, _ = daqp.solve(H, g, A, upper, lower)
    return u if flag > 0 else None


def solve_osqp(H: Array, g: Array, A: Array, lower: Array, upper: Array) -> Array | None:
    """Operator splitting: slower, and tolerant of degenerate problems."""
    import osqp
    from scipy import sparse

    solver = osqp.OSQP()
    rows = sparse.csc_matrix(np.vstack((np.eye(len(g)), A)))
    settings = {"eps_abs": 1e-9, "eps_rel": 1e-9, "polishing": False, "max_iter": 20_000, "verbose": False}
    solver.setup(sparse.csc_matrix(np.triu(H)), g, rows, lower, upper, **settings)
    result = solver.solve(raise_error=False)
    if result.info.status_val not in (osqp.SolverStatus.OSQP_SOLVED, osqp.SolverStatus.OSQP_SOLVED_INACCURATE):
        return None
    u: Array = np.clip(result.x, lower[: len(g)], upper[: len(g)])
    return u


SOLVERS: dict[str, Solver] = {"daqp": solve_daqp, "osqp": solve_osqp}
