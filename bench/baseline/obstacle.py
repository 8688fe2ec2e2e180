"""The primal-dual active-set method on SciPy's SuperLU for the gallery's obstacle, as a baseline.

Usage: obstacle.py M ORDERING

Prints x, the factorisations and the seconds as JSON. Building the matrix is not timed.
"""

import json
import sys
import time

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

HEIGHT, GOAL = 0.3, 1e-8


def solve(a, psi, ordering):
    u, factorisations = np.maximum(psi, 0), 0
    while True:
        force, gap = a @ u, u - psi
        if np.linalg.norm(np.minimum(force, gap)) <= GOAL or factorisations == len(u):
            return u, factorisations
        free = np.flatnonzero(force <= gap)
        u = psi.copy()
        u[free] = 0
        rows = a[free]
        # The reduced matrix is positive definite, so it needs no pivoting, and its transpose is its CSC form.
        # Narrow panels suit so sparse a matrix better than SuperLU's own.
        lu = splu(rows[:, free].T, ordering, diag_pivot_thresh=0, panel_size=1, relax=8, options={"SymmetricMode": True})
        u[free] = lu.solve(-(rows @ u))
        factorisations += 1


def main():
    m = int(sys.argv[1])
    line = sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], (m, m))
    a, squares = sparse.kronsum(line, line, "csr"), (np.arange(1, m + 1) / (m + 1) - 0.5) ** 2
    psi = (HEIGHT - 4 * np.add.outer(squares, squares)).ravel()
    began = time.perf_counter()
    u, factorisations = solve(a, psi, sys.argv[2])
    seconds = time.perf_counter() - began
    print(json.dumps({"x": u.tolist(), "factorisations": factorisations, "seconds": seconds}))


main()
