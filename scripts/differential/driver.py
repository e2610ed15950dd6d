"""Runs each script of a JSON list, and prints what it leaves in x: rows, columns, sample time, and the entries."""

import contextlib
import io
import json
import sys
import warnings

import control
import numpy
from scipy import signal

POINT = 0.3 + 1.7j


def evaluated(x):
    if isinstance(x, (list, tuple)):
        return [evaluated(item) for item in x]
    return x(POINT) if isinstance(x, numpy.poly1d) else x


def observed(x):
    # to_ss() would take each of SymPy's numbers for a numerator of its own.
    if isinstance(x, signal.TransferFunction) and x.num.dtype == object:
        x.num, x.den = x.num.astype(float), x.den.astype(float)
    if isinstance(x, (signal.lti, signal.dlti)):
        system = x.to_ss()
        x = control.ss(system.A, system.B, system.C, system.D, x.dt or 0)
    if isinstance(x, control.LTI):
        return x(POINT, squeeze=False), -1 if x.dt is True else x.dt or 0
    return numpy.atleast_2d(numpy.array(evaluated(x), dtype=complex)), 0


warnings.simplefilter("ignore")
with open(sys.argv[1], encoding="utf8") as file:
    scripts = json.load(file)
for script in scripts:
    control.reset_defaults()
    names = {}
    try:
        with contextlib.redirect_stdout(io.StringIO()):
            exec(script, names)
    except Exception:
        print("@ fails")
        continue
    try:
        value, dt = observed(names["x"])
        rows, columns = value.shape
        print("@", rows, columns, dt, *(part for z in value.flat for part in (z.real, z.imag)))
    except Exception:
        print("@ other")
