"""Python's values as the command's JSON, and back. No number changes on the way."""

import json
import keyword
import math
import re
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

_LARGEST_WHOLE_DOUBLE = 2**53


def is_sparse(value: object) -> bool:
    return hasattr(value, "tocoo")


def _hex(values: NDArray[Any]) -> str:
    return values.astype(">f8").tobytes().hex()


def _doubles(values: NDArray[Any], shape: tuple[int, ...], **more: str) -> dict[str, object]:
    imaginary = {"im": _hex(values.imag)} if values.dtype.kind == "c" else {}
    return {"$array": {"shape": list(shape), "re": _hex(values.real), **imaginary, **more}}


def _fits_doubles(values: NDArray[Any]) -> bool:
    if values.dtype.kind in "iu":
        return values.size == 0 or max(-int(values.min()), int(values.max())) <= _LARGEST_WHOLE_DOUBLE
    return values.dtype.kind in "bfc" and values.real.dtype.itemsize <= 8


def _sparse(matrix: Any) -> object:
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    if len(entries.shape) != 2 or not _fits_doubles(entries.data):
        return encode(entries.toarray())
    positions = entries.row.astype(np.int64) * entries.shape[1] + entries.col
    return _doubles(entries.data, tuple(int(size) for size in entries.shape), at=_hex(positions))


def _array(values: NDArray[Any]) -> object:
    if np.ma.is_masked(values):
        raise TypeError("a masked entry has no value; fill it in first")
    values = np.asarray(values)
    if values.ndim <= 2 and _fits_doubles(values):
        return _doubles(values, values.shape)
    return [encode(item) for item in values] if values.ndim else encode(values[()])


def _real(value: Any) -> object:
    """What no double holds goes as text, which the library reads exactly."""
    if not np.isfinite(value):
        return _doubles(np.asarray(float(value)), ())
    return float(value) if float(value) == value else "{}/{}".format(*value.as_integer_ratio())


def encode(value: Any) -> object:
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, np.bool_):
        return bool(value)
    if isinstance(value, int | np.integer):
        return int(value) if abs(int(value)) <= _LARGEST_WHOLE_DOUBLE else str(value)
    if isinstance(value, float | np.floating):
        return _real(value)
    if isinstance(value, complex | np.complexfloating):
        return {"re": _real(value.real), "im": _real(value.imag)}
    if isinstance(value, Fraction | Decimal):
        return str(value)
    if isinstance(value, Mapping):
        return {str(key): encode(member) for key, member in value.items()}
    if isinstance(value, list | tuple | range):
        return [encode(item) for item in value]
    if is_sparse(value):
        return _sparse(value)
    if hasattr(value, "__array__"):
        return _array(np.asanyarray(value))
    raise TypeError(f"expected numbers, arrays or text, but found {type(value).__name__}")


def _decoded(members: dict[str, Any]) -> object:
    if "$array" not in members:
        return members
    array = members["$array"]
    values = np.empty(math.prod(array["shape"]), complex if "im" in array else float)
    values.real = np.frombuffer(bytes.fromhex(array["re"]), ">f8")
    if "im" in array:
        values.imag = np.frombuffer(bytes.fromhex(array["im"]), ">f8")
    return values.reshape(array["shape"]) if array["shape"] else values.item()


def decode(line: bytes) -> Any:
    return json.loads(line, object_hook=_decoded)


def camel_case(name: str) -> str:
    return re.sub(r"_([a-z])", lambda match: match[1].upper(), name)


def snake_case(name: str) -> str:
    """A keyword of Python's gets an underscore at its end, as in `from_`."""
    words = re.sub(r"(?<=[a-z])[A-Z]", lambda match: f"_{match[0].lower()}", name)
    return f"{words}_" if keyword.iskeyword(words) else words
