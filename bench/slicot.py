"""The Fortran peer: SLICOT's reductions and LAPACK's eigenvalues. It answers one line of JSON with another.

First comes {model, job}, the job being "zeros", "roots" for the poles too, "analysis" for those of a minimal
realization, or "quadratic" for a polynomial's eigenvalues. Each {routine} is answered with the seconds of one run, and
{ours} with the answer and the backward errors of both.
"""
import ctypes
import json
import os
import sys
import time

# An OpenBLAS that is older than the processor picks slow kernels, which would favour us.
if os.path.exists("/proc/cpuinfo"):
    with open("/proc/cpuinfo") as info:
        FEATURES = info.read()
    for feature, core in (("avx2", "Haswell"), ("avx512f", "SkylakeX")):
        if feature in FEATURES:
            os.environ["OPENBLAS_CORETYPE"] = core
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np

SLICOT = ctypes.CDLL("libslicot.so.0")
LAPACK = ctypes.CDLL("liblapack.so.3")
SAMPLES = 8


def call(routine, *arguments):
    """Passes everything by reference: a matrix with its leading dimension, then INFO, then the strings' lengths."""
    references = []
    for value in arguments:
        if isinstance(value, np.ndarray):
            references.append(ctypes.c_void_p(value.ctypes.data))
            if value.ndim == 2:
                references.append(ctypes.byref(ctypes.c_int(max(len(value), 1))))
        elif isinstance(value, str):
            references.append(value.encode())
        else:
            references.append(ctypes.byref((ctypes.c_double if isinstance(value, float) else ctypes.c_int)(value)))
    status = ctypes.c_int()
    routine(*references, ctypes.byref(status), *(ctypes.c_size_t(1) for value in arguments if isinstance(value, str)))
    assert status.value == 0, f"{routine.__name__} returned {status.value}"


def doubles(*shape):
    return np.zeros(shape, order="F")


def integers(length=1):
    return np.zeros(length, np.int32)


def by_columns(*matrices):
    return [np.array(matrix, float, order="F") for matrix in matrices]


def companion_system(numerators, denominators):
    """A block for each entry of a strictly proper matrix with monic denominators."""
    p, m, degree = len(numerators), len(numerators[0]), len(numerators[0][0])
    n = p * m * degree
    a, b, c = doubles(n, n), doubles(n, m), doubles(p, n)
    for block, (i, j) in enumerate(np.ndindex(p, m)):
        states = slice(block * degree, (block + 1) * degree)
        a[states, states] = np.eye(degree, k=1)
        a[states.stop - 1, states] = np.negative(denominators[i][j][:degree])
        b[states.stop - 1, j] = 1
        c[i, states] = numerators[i][j]
    return {"A": a, "B": b, "C": c, "D": doubles(p, m)}


def eigenvalues(qz, count, first, second):
    """The finite ones of the leading pencil of this order, which is overwritten."""
    re, im, beta, space = doubles(count), doubles(count), doubles(count), 400 * count + 100_000
    if count:
        call(qz, "N", "N", count, first, second, re, im, beta, doubles(1, 1), doubles(1, 1), doubles(space), space)
    return (re + 1j * im)[beta != 0] / beta[beta != 0]


def solve_quadratic(coefficients, qz):
    k, c, m = coefficients
    one, zero = np.eye(len(k)), np.zeros_like(k)
    companion = by_columns(np.block([[zero, one], [-k, -c]]), np.block([[one, zero], [zero, m]]))
    return eigenvalues(qz, 2 * len(k), *companion), [], [], []


def solve(system, qz, minimal_first, with_poles):
    a, b, c, d = by_columns(*(system[name] for name in "ABCD"))
    (n, m), p = b.shape, len(c)
    if minimal_first:
        order = integers()
        call(SLICOT.tb01pd_, "M", "S", n, m, p, a, b, c, order, 0.0, integers(n + m + p), doubles(200 * n + 1000), 200 * n + 1000)
        n = int(order[0])
    poles = []
    if with_poles:
        poles = eigenvalues(qz, n, *by_columns(a, system["E"])) if "E" in system else np.linalg.eigvals(a[:n, :n])
    size = n + m + p + 1
    space = size * (size + 100)
    finite, right_count, left_count, right, left = integers(), integers(), integers(), integers(size), integers(size)
    workspace = (0.0, integers(size), doubles(space), space)
    if "E" in system:
        first, (second,) = a, by_columns(system["E"])
        call(SLICOT.ag08bd_, "N", n, n, m, p, first, second, b, c, d, finite, integers(), integers(), integers(),
             right_count, integers(), left_count, integers(size), right, integers(size), left, *workspace)
    else:
        first, second = doubles(size, size), doubles(size, size)
        call(SLICOT.ab08nd_, "N", n, m, p, a, b, c, d, finite, integers(), integers(), right_count, left_count,
             integers(size), right, left, first, second, *workspace)
    return eigenvalues(qz, int(finite[0]), first, second), poles, right[: right_count[0]].tolist(), left[: left_count[0]].tolist()


def backward_error(system, zeros):
    """The largest sigma_min(M - zN) / (|M| + |z||N|), in Frobenius norms, over zeros from the smallest to the largest."""
    if len(zeros) == 0:
        return None
    m = np.block([[system["A"], system["B"]], [system["C"], system["D"]]])
    n, order = np.zeros_like(m), len(system["A"])
    n[:order, :order] = system.get("E", np.eye(order))
    start = np.random.default_rng(1).standard_normal(len(m))
    worst = 0.0
    for z in sorted(zeros, key=abs)[:: max(1, (len(zeros) - 1) // (SAMPLES - 1))] + [max(zeros, key=abs)]:
        pencil = m - z * n
        try:
            x = np.linalg.solve(pencil, start)
            smallest = np.linalg.norm(x) / np.linalg.norm(np.linalg.solve(pencil.conj().T, x))
        except np.linalg.LinAlgError:  # singular to the last bit
            continue
        worst = max(worst, smallest / (np.linalg.norm(m) + abs(z) * np.linalg.norm(n)))
    return worst


def main():
    problem = json.loads(input())
    model, job = problem["model"], problem["job"]
    is_transfer = "N" in model
    system = companion_system(model["N"], model["D"]) if is_transfer else dict(zip(model, by_columns(*model.values())))
    print("true", flush=True)
    for question in map(json.loads, sys.stdin):
        begin = time.perf_counter()
        qz = (LAPACK.dggev_, LAPACK.dggev3_)[question.get("routine", 0)]
        if job == "quadratic":
            zeros, poles, right, left = solve_quadratic(system["coefficients"], qz)
        else:
            zeros, poles, right, left = solve(system, qz, is_transfer or job == "analysis", job != "zeros")
        answer = time.perf_counter() - begin
        if "ours" in question:
            ours = [complex(z["re"], z["im"]) for z in question["ours"]]
            listed = lambda values: [{"re": z.real, "im": z.imag} for z in values]
            answer = {
                "rki": right, "lki": left, "zeros": listed(zeros), "poles": listed(poles),
                "peerError": backward_error(system, zeros if ours else []), "ourError": backward_error(system, ours),
            }
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    main()
