"""Fits school-negative-binomial with odeint and Nelder-Mead, with 95% profile intervals for every estimate and R0."""

import json
import sys
import time
import warnings

import numpy as np
from scipy.integrate import odeint
from scipy.optimize import brentq, minimize
from scipy.special import gammaln

STARTS = 4
RISE = 1.959963984540054**2 / 2

job = json.load(open(sys.argv[1]))["fit"]
scenario = job["scenario"]
initial = [scenario["initial"][name] for name in "SIR"]
times = [0] + [one["at"] for one in job["observations"]]
counts = np.array([one["value"] for one in job["observations"]], float)
log_factorials = gammaln(counts + 1)
bounds = np.log([[job["estimate"][name][end] for end in ("min", "max")] for name in ("beta", "gamma")] + [[0.01, 1e6]])


def rates(state, _, beta, gamma):
    s, i, r = state
    infections = beta * s * i / (s + i + r)
    return -infections, infections - gamma * i, gamma * i


def objective(logs):
    beta, gamma, k = np.exp(logs)
    mean = np.maximum(odeint(rates, initial, times, args=(beta, gamma))[1:, 1], 1e-12)
    return -np.sum(
        gammaln(counts + k) - gammaln(k) - log_factorials + k * np.log(k / (k + mean)) + counts * np.log(mean / (k + mean))
    )


def descend(function, start, limits):
    return minimize(function, start, method="Nelder-Mead", bounds=limits, options={"xatol": 1e-3, "fatol": 1e-4})


def interval(best, centre, free, assemble):
    ends = []
    for side in (-1, 1):
        warm, seen = best.x[free], {0: -np.sqrt(RISE)}

        def excess(distance):
            nonlocal warm
            if distance not in seen:
                found = descend(lambda rest: objective(assemble(centre + side * distance, rest)), warm, bounds[free])
                warm, seen[distance] = found.x, np.sqrt(max(0, found.fun - best.fun)) - np.sqrt(RISE)
            return seen[distance]

        near, far = 0, 0.2
        while excess(far) < 0:
            near, far = far, 3 * far
        ends.append(np.exp(centre + side * brentq(excess, near, far, xtol=1e-3)))
    return {"value": np.exp(centre), "lower": ends[0], "upper": ends[1]}


def fit():
    random = np.random.default_rng(1)
    guess = np.log([scenario["parameters"]["beta"], scenario["parameters"]["gamma"], 5])
    starts = [guess] + [np.append(random.uniform(*bounds[:2].T), guess[2]) for _ in range(STARTS - 1)]
    best = min((descend(objective, start, bounds) for start in starts), key=lambda found: found.fun)
    estimates = {
        name: interval(best, best.x[j], [i for i in range(3) if i != j], lambda value, rest: np.insert(rest, j, value))
        for j, name in enumerate(("beta", "gamma", "dispersion"))
    }
    r0 = interval(best, best.x[0] - best.x[1], [1, 2], lambda value, rest: [value + rest[0], *rest])
    return {"objective": best.fun, "estimates": estimates, "r0": r0}


warnings.simplefilter("ignore")
milliseconds = []
for _ in range(5):
    began = time.perf_counter()
    result = fit()
    milliseconds.append(1000 * (time.perf_counter() - began))
print(json.dumps({**result, "milliseconds": milliseconds}))
