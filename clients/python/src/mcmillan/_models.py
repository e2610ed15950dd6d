"""Each kind of model as the library takes it, and the way back from a reduced one."""

import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ._wire import camel_case, is_sparse

Members = dict[str, Any]
Analyze = Callable[[], Members]

_EXPECTED = (
    "expected a linear model of python-control or scipy.signal, (A, B, C, D), (A, B, C, D, E), (num, den), "
    "a dict such as {'M': M, 'N': N}, or text"
)
_SIGNALS = ("input", "output", "state")


@dataclass(frozen=True)
class Model:
    """`rebuild` takes the library's reduced model in the `shape` given, and a way to get its roots."""

    members: Members | str
    shape: Literal["system", "entries", "fraction"] | None
    rebuild: Callable[[Members, Analyze], Any]


def sample_time(dt: Any) -> Members:
    """True is a sampled model without a rate, in python-control and in SciPy."""
    if isinstance(dt, bool | np.bool_):
        return {"dt": -1 if dt else 0}
    return {} if dt is None else {"dt": dt}


def _matrices(reduced: Members) -> list[NDArray[Any]]:
    """A, B, C, D and E. An empty one has lost its shape on the way."""
    A, B, C, D, E = (np.asarray(reduced[name]) for name in "ABCDE")
    n = reduced["order"]
    outputs, inputs = len(D), (B if n else D).shape[-1]
    return [A.reshape(n, n), B.reshape(n, inputs), C.reshape(outputs, n), D.reshape(outputs, inputs), E.reshape(n, n)]


def _standard(reduced: Members) -> list[NDArray[Any]]:
    A, B, C, D, E = _matrices(reduced)
    return [A, B, C, D] if np.array_equal(E, np.eye(len(E))) else [np.linalg.solve(E, A), np.linalg.solve(E, B), C, D]


def _descending(rows: Sequence[Sequence[Any]]) -> list[list[NDArray[Any]]]:
    """The library's coefficients ascend."""
    return [[np.flip(np.array(p if len(p) else [0]) * 1.0) for p in row] for row in rows]


def _quotient(reduced: Members) -> tuple[NDArray[Any], NDArray[Any]]:
    """A fraction with one input: a numerator for each output, or the only one, and their denominator."""
    column = [row[0] for row in _descending(reduced["numerator"])]
    length = max(len(p) for p in column)
    num = np.array([np.pad(p, (length - len(p), 0)) for p in column])
    return num[0] if len(num) == 1 else num, _descending(reduced["denominator"])[0][0]


def _over_one_denominator(num: Any, den: Any) -> Members:
    if np.ndim(den) > 1 or np.ndim(num) > 2:
        raise TypeError("in (num, den), den is one list of coefficients; give other models as a dict")
    rows = num if np.ndim(num) == 2 else [num]
    return {"num": [[np.asarray(row) if isinstance(num, np.ndarray) else row] for row in rows], "den": den}


def _from_control(control: Any, given: Any) -> Model:
    labels = {f"{kind}Names": getattr(given, f"{kind}_labels", None) or None for kind in _SIGNALS}
    shared = {**labels, **sample_time(given.dt or 0)}

    def names(reduced: Members) -> Members:
        return {f"{kind}s": reduced[f"{kind}Names"] for kind in _SIGNALS if f"{kind}Names" in reduced}

    if isinstance(given, control.StateSpace):
        members = {"A": given.A, "B": given.B, "C": given.C, "D": given.D, **shared}
        return Model(members, "system", lambda r, _: control.ss(*_standard(r), given.dt, **names(r)))
    if isinstance(given, control.TransferFunction):
        members = {"num": given.num, "den": given.den, **shared}
        return Model(
            members, "entries", lambda r, _: control.tf(_descending(r["N"]), _descending(r["D"]), given.dt, **names(r))
        )
    raise TypeError(f"a {type(given).__name__} has no transfer matrix; linearize it, or fit a model to it")


def _product(roots: Any, variable: str) -> str:
    """Text keeps the factors, so that the library multiplies them without rounding."""
    parts = [(float(np.real(root)), float(np.imag(root))) for root in np.ravel(roots)]
    return "*".join(["1", *(f"({variable} - ({re!r}) - ({im!r})*1i)" for re, im in parts)])


def _from_scipy(signal: Any, given: Any) -> Model:
    time = sample_time(given.dt or 0)
    rate = {} if given.dt is None else {"dt": given.dt}

    def transfer_function(reduced: Members, _: Analyze) -> Any:
        # The constructor would drop small leading coefficients.
        result = signal.TransferFunction(1, 1, **rate)
        result.num, result.den = _quotient(reduced)
        return result

    def zeros_poles_gain(reduced: Members, analyze: Analyze) -> Any:
        num, den = _quotient(reduced)
        found = analyze()
        zeros, poles = (roots if roots.imag.any() else roots.real for roots in (found["zeros"], found["poles"]))
        return signal.ZerosPolesGain(zeros, poles, next(iter(np.trim_zeros(num, "f")), 0.0) / den[0], **rate)

    if isinstance(given, signal.StateSpace):
        members = {"A": given.A, "B": given.B, "C": given.C, "D": given.D, **time}
        return Model(members, "system", lambda r, _: signal.StateSpace(*_standard(r), **rate))
    if isinstance(given, signal.TransferFunction):
        return Model({**_over_one_denominator(given.num, given.den), **time}, "fraction", transfer_function)
    if np.ndim(given.zeros) > 1:
        raise TypeError("this ZerosPolesGain has several outputs; convert it with to_tf() or to_ss()")
    variable, gain = "z" if given.dt else "s", complex(np.ravel(given.gain)[0])
    above, below = _product(given.zeros, variable), _product(given.poles, variable)
    text = f"(({gain.real!r}) + ({gain.imag!r})*1i)*{above}/({below})"
    return Model({"R": [[text]], **time}, "fraction", zeros_poles_gain)


def _from_arrays(parts: Sequence[Any]) -> Model:
    if len(parts) == 2:
        return Model(_over_one_denominator(*parts), "fraction", lambda r, _: _quotient(r))
    # SciPy's own tuples would be misread: (zeros, poles, gain), and those that end in dt.
    if len(parts) not in (3, 4, 5) or np.ndim(parts[0]) == 1:
        raise TypeError(f"{_EXPECTED}; for zeros, poles and a gain, use scipy.signal.ZerosPolesGain")
    if len(parts) == 5 and parts[4] is not None and np.ndim(parts[4]) != 2:
        raise TypeError("the fifth array is the matrix E; give a sample time as dt=...")

    def rebuild(reduced: Members, _: Analyze) -> tuple[Any, ...]:
        matrices = _matrices(reduced) if len(parts) == 5 else _standard(reduced)
        return tuple(type(old)(new) if is_sparse(old) else new for old, new in zip(parts, matrices, strict=False))

    return Model(dict(zip("ABCDE", parts, strict=False)), "system", rebuild)


def _as_dict(reduced: Members, _: Analyze) -> Members:
    labels = {key: value for key, value in reduced.items() if key in ("name", "dt") or key.endswith("Names")}
    if "A" in reduced:
        return {**dict(zip("ABCDE", _matrices(reduced), strict=True)), **labels}
    return {"num": _descending(reduced["N"]), "den": _descending(reduced["D"]), **labels}


def model_of(parts: Sequence[Any]) -> Model:
    """One model, or its arrays one by one."""
    given = parts[0] if len(parts) == 1 else parts
    if isinstance(given, str):
        return Model(given, None, _as_dict)
    if isinstance(given, Mapping):
        members = {camel_case(key): value for key, value in given.items()}
        return Model({**members, **sample_time(members.get("dt"))}, None, _as_dict)
    if isinstance(given, tuple):
        return _from_arrays(given)
    # Whoever has such an object has imported its package.
    control, signal = sys.modules.get("control"), sys.modules.get("scipy.signal")
    if isinstance(given, getattr(control, "InputOutputSystem", ())):
        return _from_control(control, given)
    if signal and isinstance(given, signal.lti | signal.dlti):
        return _from_scipy(signal, given)
    raise TypeError(f"{_EXPECTED}, but found {type(given).__name__}")
