"""Results have the members of the library's, in snake case. The subclasses only give their types."""

from types import SimpleNamespace
from typing import Any, Literal, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._wire import snake_case

Roots = NDArray[np.complex128]
Verdict = Literal["stable", "marginal", "unstable", "undecided"]


class Result(SimpleNamespace):
    """A record whose members are attributes. `vars(result)` lists them."""

    def __str__(self) -> str:
        return str(vars(self).get("text", repr(self)))


class Root(Result):
    """One distinct root. It may also have `orders`, `error` and `proved`."""

    value: complex
    multiplicity: int


class Doubt(Result):
    code: str
    message: str


class Stability(Result):
    poles: Verdict
    internal: Verdict
    zeros: Verdict
    proper: bool
    stabilizable: bool | None
    detectable: bool | None


class Hidden(Result):
    uncontrollable: Roots
    unobservable: Roots
    cancelled: Roots


class Analysis(Result):
    """Roots are repeated by multiplicity. Printed, it is the command's summary."""

    rows: int
    columns: int
    rank: int
    degree: int
    poles: Roots
    zeros: Roots
    poles_details: list[Root]
    zeros_details: list[Root]
    infinite_poles: list[int]
    infinite_zeros: list[int]
    right_indices: list[int]
    left_indices: list[int]
    stability: Stability
    hidden: Hidden
    discrete: bool
    arithmetic: Literal["exact", "guided", "float"]
    warnings: list[Doubt]
    text: str


class Share(Result):
    """The part that one state takes in a mode. It has a `name` if the state has one."""

    state: int
    share: float


class Mode(Result):
    """Of a real model's conjugate pair, the upper pole. The frequency is in rad per unit of time."""

    pole: complex
    pole_details: Root
    natural_frequency: float
    damping: float | None
    controllable: bool
    observable: bool
    residue: float | None
    participation: list[Share]


class Verification(Result):
    """It also has a member for each thing that was claimed, such as `zeros.missing` and `zeros.spurious`."""

    ok: bool
    undecided: bool
    text: str


_Kind = TypeVar("_Kind", bound=Result)

_KINDS: dict[str, type[Result]] = {"stability": Stability, "hidden": Hidden, "warnings": Doubt, "participation": Share}


def record(kind: type[_Kind], members: dict[str, Any]) -> _Kind:
    return kind(**{snake_case(key): converted(value, key) for key, value in members.items()})


def converted(value: Any, key: str = "") -> Any:
    """Every dict in a reply becomes a record, of the kind that goes with its key."""
    if isinstance(value, list):
        return [converted(item, key) for item in value]
    if isinstance(value, dict):
        return record(Root if key.endswith("Details") else _KINDS.get(key, Result), value)
    return value
