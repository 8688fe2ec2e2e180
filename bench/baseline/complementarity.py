"""Siconos's Newton and Lemke solvers on an inequality on a box, as a baseline.

Usage: complementarity.py FILE.json

Tries each solver on each form of the problem that it takes, in a process of its own, and prints a JSON list of the
attempts: the family of the solver, and either x and the seconds or a fault. Only Siconos's own work is timed: not the
change of form, nor the Python that gives it F and the Jacobian.
"""

import json
import multiprocessing
import os
import sys
import time

import numpy as np
import siconos.numerics as sn

GOAL = 1e-8
TOLERANCES = (1e-8, 1e-10, 1e-12, 1e-14, 1e-16)  # Siconos's errors are often relative, so the loosest may not do
NEWTON_STEPS, PIVOTS = 1000, 100_000
PATIENCE = 60  # seconds for one attempt
REPEATS = 5


class Problem:
    def __init__(self, file):
        self.start = np.array(file["start"], float)
        self.lower = np.array([-np.inf if v is None else v for v in file["lower"]], float)
        self.upper = np.array([np.inf if v is None else v for v in file["upper"]], float)
        self.affine = "M" in file
        if self.affine:
            self.q, self.m = np.array(file["q"], float), np.zeros((len(self.start),) * 2)
            np.add.at(self.m, (file["M"]["rows"], file["M"]["cols"]), file["M"]["values"])
        else:
            self.code = compile("[" + ",".join(file["F"]).replace("^", "**") + "]", "F", "eval")

    def formulas(self, x):
        names = {"__builtins__": {}, "exp": np.exp, "log": np.log, "sqrt": np.sqrt}
        return eval(self.code, names, {f"x{i + 1}": v for i, v in enumerate(x)})

    def value(self, x):
        return self.m @ x + self.q if self.affine else np.array(self.formulas(x), float)

    def jacobian(self, x):
        """Exact to rounding, by a complex step."""
        if self.affine:
            return self.m
        rows = self.formulas(x[:, None] + 1e-30j * np.eye(len(x)))
        return np.array([np.broadcast_to(np.imag(row), len(x)) for row in rows]) * 1e30

    def residual(self, x):
        return np.linalg.norm(np.clip(self.value(x), x - self.upper, x - self.lower))


class Standard:
    """The problem in z, whose first `free` entries have equations and the rest are at least 0.

    x = shift + Tz. A fixed unknown is left out, and one with two ends gets a multiplier for the upper.
    With split, a free unknown is the difference of two that are at least 0.
    """

    def __init__(self, problem, split=False):
        self.problem, lower, upper = problem, problem.lower, problem.upper
        below, above, unit = np.isfinite(lower), np.isfinite(upper), np.eye(len(lower))
        free, both = unit[:, ~below & ~above], below & above & (lower < upper)
        blocks = [free] + [-free] * split + [unit[:, below & ~above], -unit[:, above & ~below], unit[:, both], 0 * unit[:, both]]
        self.t, self.shift = np.hstack(blocks), np.where(below, lower, np.where(above, upper, 0))
        self.size, self.free, pairs = self.t.shape[1], 0 if split else free.shape[1], both.sum()
        self.k, self.widths = np.zeros((self.size, self.size)), np.zeros(self.size)
        multipliers = np.arange(self.size - pairs, self.size)
        self.k[multipliers - pairs, multipliers], self.k[multipliers, multipliers - pairs] = 1, -1
        self.widths[multipliers] = (upper - lower)[both]
        self.start = self.t.T @ (problem.start - self.shift)
        if split:
            self.start[: 2 * free.shape[1]].clip(0, out=self.start[: 2 * free.shape[1]])
        if problem.affine:
            self.m, self.q = self.t.T @ problem.m @ self.t + self.k, self.value(np.zeros(self.size))

    def point(self, z):
        return self.shift + self.t @ z

    def value(self, z):
        return self.t.T @ self.problem.value(self.point(z)) + self.k @ z + self.widths

    def jacobian(self, z):
        return self.m if self.problem.affine else self.t.T @ self.problem.jacobian(self.point(z)) @ self.t + self.k


class Eliminated:
    """The LCP that is left once the equations are solved for the free unknowns."""

    def __init__(self, form):
        self.form, n = form, form.free
        self.solved = -np.linalg.solve(form.m[:n, :n], np.column_stack([form.m[:n, n:], form.q[:n]]))
        self.m = form.m[n:, n:] + form.m[n:, :n] @ self.solved[:, :-1]
        self.q, self.start = form.q[n:] + form.m[n:, :n] @ self.solved[:, -1], form.start[n:]

    def point(self, z):
        return self.form.point(np.concatenate([self.solved @ np.append(z, 1), z]))


def timed(call, *args):
    began = time.perf_counter()
    result = call(*args)
    return result, time.perf_counter() - began


def lcp(form, z, options):
    return timed(sn.linearComplementarity_driver, sn.LCP(form.m, form.q), z, np.zeros(len(z)), options)


def mlcp(form, z, options):
    problem = sn.MLCP(form.free, form.m, form.q)
    sn.mlcp_driver_init(problem, options)
    outcome = timed(sn.mlcp_driver, problem, z, np.zeros(len(z)), options)
    sn.mlcp_driver_reset(problem, options)
    return outcome


def mcp(form, z, options):
    in_python = []

    def callback(function):
        def write(_, at, out):
            began = time.perf_counter()
            out[:] = function(at)
            in_python.append(time.perf_counter() - began)

        return write

    value, jacobian = callback(form.value), callback(form.jacobian)
    problem = sn.MCP(form.free, form.size - form.free, value, jacobian)
    failed, seconds = timed(sn.mcp_driver, problem, z, np.zeros(len(z)), options)
    return failed, seconds - sum(in_python)


def attempts(problem):
    """Yields the family, the solver, its driver and a form of the problem."""
    mixed = Standard(problem)
    yield "fischer", "MCP_NEWTON_FB_FBLSA", mcp, mixed
    yield "min", "MCP_NEWTON_MIN_FBLSA", mcp, mixed
    if not problem.affine:
        return
    forms = [Standard(problem, split=True)]
    if 0 < mixed.free < mixed.size:
        yield "fischer", "MLCP_FB", mlcp, mixed
        if np.linalg.matrix_rank(mixed.m[: mixed.free, : mixed.free]) == mixed.free:
            forms.append(Eliminated(mixed))
    for form in forms:
        yield "fischer", "LCP_NEWTON_FB_FBLSA", lcp, form
        yield "min", "LCP_NEWTON_MIN_FBLSA", lcp, form
        yield "min", "LCP_NEWTONMIN", lcp, form
        yield "lemke", "LCP_LEMKE", lcp, form
        yield "lemke", "LCP_PIVOT", lcp, form


def attempt(problem, family, solver, driver, form):
    def run(tolerance):
        options, z = sn.SolverOptions(getattr(sn, "SICONOS_" + solver)), form.start.copy()
        options.iparam[sn.SICONOS_IPARAM_MAX_ITER] = PIVOTS if family == "lemke" else NEWTON_STEPS
        options.dparam[sn.SICONOS_DPARAM_TOL] = tolerance
        failed, seconds = driver(form, z, options)
        return form.point(z), failed, seconds

    for tolerance in TOLERANCES:
        x, failed, seconds = run(tolerance)
        if problem.residual(x) <= GOAL:
            return {"x": x.tolist(), "seconds": min([seconds] + [run(tolerance)[2] for _ in range(REPEATS - 1)])}
        if failed:
            break
    return {"fault": f"residual {problem.residual(x):.2g}"}


def apart(work, *args):
    """Runs work in a child process, which may print, crash or hang."""

    def child():
        silence = os.open(os.devnull, os.O_WRONLY)
        os.dup2(silence, 1)
        os.dup2(silence, 2)
        try:
            sender.send(work(*args))
        except Exception as error:  # a fault of this script, which must not count against Siconos
            sender.send(error)

    receiver, sender = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.get_context("fork").Process(target=child)
    process.start()
    sender.close()
    try:
        result = receiver.recv() if receiver.poll(PATIENCE) else {"fault": "out of time"}
    except EOFError:
        result = {"fault": "crashed"}
    process.kill()
    process.join()
    if isinstance(result, Exception):
        raise result
    return result


def main():
    with open(sys.argv[1], encoding="utf-8") as file:
        problem = Problem(json.load(file))
    print(json.dumps([{"family": a[0], "solver": a[1], **apart(attempt, problem, *a)} for a in attempts(problem)]))


main()
