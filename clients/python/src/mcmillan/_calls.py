"""The public functions."""

import json
import warnings
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._errors import CommandError, McMillanError, McMillanWarning
from ._models import Members, Model, model_of, sample_time
from ._process import exchange
from ._results import Analysis, Mode, Verification, converted, record
from ._wire import camel_case, decode, encode

_PROTOCOL = 1
_LABELS = ("dt", "input_names", "output_names", "state_names")


def _labelled(model: Model, options: Mapping[str, Any]) -> Members | str:
    """The model with the labels that came among the options."""
    given = {name: options[name] for name in _LABELS if options.get(name) is not None}
    if not given:
        return model.members
    if isinstance(model.members, str) or any(model.members.get(camel_case(name)) is not None for name in given):
        raise TypeError(f"this model has its own {' and '.join(given)}; set it there")
    labels = {camel_case(name): value for name, value in given.items()}
    return {**model.members, **labels, **sample_time(given.get("dt"))}


def _settings(options: Mapping[str, Any]) -> Members:
    given = {camel_case(name): value for name, value in options.items() if name not in _LABELS and value is not None}
    for kind in {"inputs", "outputs"} & given.keys():
        if not hasattr(given[kind], "__iter__") or isinstance(given[kind], str):
            given[kind] = [given[kind]]
    return given


def _ask(function: str, model: Model, options: Mapping[str, Any], *more: Any) -> tuple[Any, list[Members]]:
    operands: Sequence[Any] = [_labelled(model, options), *more]
    request = {"protocol": _PROTOCOL, "call": function, "operands": operands, "options": _settings(options)}
    reply = decode(exchange(json.dumps(encode(request)).encode() + b"\n"))
    if "error" not in reply:
        return reply["result"], reply["warnings"]
    error = reply["error"]
    if error["code"] == "internal":
        raise CommandError(error["message"])
    raise McMillanError(error["message"], error["code"], error["place"])


def _run(function: str, model: Model, options: Mapping[str, Any], *more: Any) -> Any:
    """Only a public function calls this, so that a warning points at its caller."""
    result, doubts = _ask(function, model, options, *more)
    for doubt in doubts:
        warnings.warn(McMillanWarning(doubt["message"], doubt["code"]), stacklevel=3)
    return result


def analyze(*model: Any, **options: Any) -> Analysis:
    """Poles, zeros, stability, hidden modes and structure.

    The model is one of python-control or scipy.signal, the arrays A, B, C, D and perhaps E, num and den, a dict, or
    text. Arrays take `dt`, `input_names`, `output_names` and `state_names` as keywords. The other keywords are the
    library's options in snake case, such as `inputs`, `outputs`, `rtol` and `arithmetic`.
    """
    return record(Analysis, _run("summarize", model_of(model), options))


def minreal(*model: Any, **options: Any) -> Any:
    """The model without what cancels, as a model of the kind that was given. Text gives a dict."""
    given = model_of(model)
    reduced = _run("reduceModel", given, {**options, "as": given.shape})
    return given.rebuild(reduced, lambda: _ask("analyze", given, options)[0])


def modal_table(*model: Any, **options: Any) -> list[Mode]:
    """Each mode's frequency and damping, and the states that take part in it, by rising frequency."""
    rows = _run("modalTable", model_of(model), options)
    return [record(Mode, row) for row in rows]


def verify(
    *model: Any,
    poles: ArrayLike | None = None,
    zeros: ArrayLike | None = None,
    rank: int | None = None,
    degree: int | None = None,
    reduced: Any = None,
    **options: Any,
) -> Verification:
    """Judges another tool's answer. With `invariant=True`, roots may include the hidden modes."""
    roots = {name: np.ravel(given) for name, given in {"poles": poles, "zeros": zeros}.items() if given is not None}
    claim: Members = {name: count for name, count in {"rank": rank, "degree": degree}.items() if count is not None}
    if reduced is not None:
        other = model_of([reduced])
        claim["reduced"] = _labelled(other, {"dt": options.get("dt")} if isinstance(reduced, tuple) else {})
    return record(Verification, _run("verify", model_of(model), options, {**roots, **claim}))


def call(function: str, model: Any, *operands: Any, **options: Any) -> Any:
    """Any function of the library that takes a model, such as `call("rmeval", sys, 2j)`."""
    return converted(_run(function, model_of([model]), options, *operands))
