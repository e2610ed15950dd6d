"""Each kind of model, against python-control and SciPy themselves."""

from fractions import Fraction
from typing import Any

import control as ct
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import signal, sparse

import mcmillan

# The mode at -3 is uncontrollable.
A = np.diag([-1.0, -2.0, -3.0])
B = np.array([[1.0], [1.0], [0.0]])
C = np.array([[1.0, 1.0, 1.0]])
D = np.zeros((1, 1))
NUM, DEN = np.polymul([2, 3], [1, 3]), np.poly([-1, -2, -3])

MODELS = {
    "ct.ss": ct.ss(A, B, C, D),
    "ct.tf": ct.tf(NUM, DEN),
    "StateSpace": signal.StateSpace(A, B, C, D),
    "TransferFunction": signal.TransferFunction(NUM, DEN),
    "ZerosPolesGain": signal.ZerosPolesGain([-1.5, -3], [-1, -2, -3], 2),
    "arrays": (A, B, C, D),
    "lists": (A.tolist(), [1, 1, 0], [1, 1, 1], 0),
    "descriptor": (2 * A, 2 * B, C, D, 2 * np.eye(3)),
    "sparse": (sparse.csr_matrix(A), sparse.coo_array(B), sparse.lil_matrix(C), D),
    "coefficients": (NUM, DEN),
    "dict": {"A": A, "B": B, "C": C},
}


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS.keys())
def test_analyses_and_reduces(model: Any) -> None:
    reduced = mcmillan.minreal(model)
    assert type(reduced) is type(model)
    for result in (mcmillan.analyze(model), mcmillan.analyze(reduced)):
        assert_array_equal(result.poles, [-2, -1])
        assert_array_equal(result.zeros, [-1.5])
        assert result.poles.dtype == complex
        assert result.warnings == []
    assert getattr(mcmillan.analyze(reduced), "cancelled_states", 0) == 0
    assert_allclose(mcmillan.call("rmeval", reduced, 1j), [[(2j + 3) / (1j + 1) / (1j + 2)]], rtol=1e-14)


def test_takes_arrays_one_by_one_and_text() -> None:
    assert "McMillan degree 2" in str(mcmillan.analyze(A, B, C, D))
    result = mcmillan.analyze("[1/(s+1)^2, 1]")
    assert_array_equal(result.poles, [-1, -1])
    assert (result.zeros.shape, result.poles_details[0].multiplicity, result.right_indices) == ((0,), 2, [2])
    assert sparse.issparse(mcmillan.minreal(MODELS["sparse"])[0])


@pytest.mark.parametrize("dt", [0.1, True])
def test_keeps_the_sample_time(dt: float) -> None:
    for model in (
        ct.ss(A, B, C, D, dt),
        ct.tf(NUM, DEN, dt),
        signal.dlti(NUM, DEN, dt=dt),
        signal.dlti([], [2], 1, dt=dt),
    ):
        assert mcmillan.analyze(model).discrete
        assert repr(mcmillan.minreal(model).dt) == repr(dt)
    assert mcmillan.analyze(A, B, C, D, dt=dt).discrete
    assert not mcmillan.analyze(ct.ss(A, B, C, D)).discrete
    with pytest.raises(TypeError, match="its own dt"):
        mcmillan.analyze(ct.ss(A, B, C, D), dt=dt)


def test_picks_channels_and_keeps_their_names() -> None:
    plant = ct.ss(A, np.eye(3), np.eye(3), 0, inputs=["flap", "thrust", 'é "q"'], outputs=["a", "b", "c"])
    assert_array_equal(mcmillan.analyze(plant, inputs="thrust").poles, [-2])
    reduced = mcmillan.minreal(plant, inputs=np.array([2]), outputs=["c", "a"])
    assert (reduced.input_labels, reduced.output_labels, reduced.nstates) == (['é "q"'], ["c", "a"], 1)
    assert_array_equal(mcmillan.analyze(A, np.eye(3), C, 0, input_names=list("uvw"), inputs="w").poles, [-3])


def test_agrees_with_python_control_on_a_mimo_plant() -> None:
    rng = np.random.default_rng(1)
    plant = ct.ss(*(rng.normal(size=shape) for shape in [(8, 8), (8, 2), (2, 8), (2, 2)]))
    result = mcmillan.analyze(plant)
    assert_allclose(np.poly(result.poles), np.poly(plant.poles()), rtol=1e-9)
    assert_allclose(np.poly(result.zeros), np.poly(plant.zeros()), rtol=1e-9)
    entries = ct.tf([[[1, 1], [2]], [[0], [1, 0]]], [[[1, 3, 2], [1, 5]], [[1], [1, 4]]])
    assert_allclose(mcmillan.minreal(entries)(2j), entries(2j), rtol=1e-14)


@pytest.mark.parametrize("imaginary", [0, 1j])
def test_passes_every_bit(imaginary: complex) -> None:
    rng = np.random.default_rng(2)
    given = [rng.normal(size=shape) + imaginary * rng.normal(size=shape) for shape in [(4, 4), (4, 2), (3, 4), (3, 2)]]
    given[0] = np.asfortranarray(given[0])
    for old, new in zip(given, mcmillan.minreal(*given), strict=True):
        assert old.tobytes() == new.tobytes()
    extremes = np.array([[5e-324, np.finfo(float).max, 0.1 + 0.2, -(2.0**63), 1e22, 2.2250738585072014e-308]])
    assert mcmillan.call("rmeval", {"R": extremes}, 0, arithmetic="exact").tobytes() == extremes.tobytes()


def test_passes_numbers_that_no_double_holds() -> None:
    big = 2**62
    assert mcmillan.call("rmrank", {"R": np.array([[big, big + 1], [1, 1]])}) == 2
    assert mcmillan.analyze([1, Fraction(1, 3)], [3, 1]).degree == 0
    longer = np.longdouble(1) + np.finfo(np.longdouble).eps
    assert mcmillan.call("rmrank", {"R": np.array([[1, longer], [1, 1]])}, arithmetic="exact") == 2


def test_reduces_to_a_gain_and_keeps_small_coefficients() -> None:
    gain = mcmillan.minreal(ct.ss(A, np.zeros((3, 2)), C, [[4, 5]]))
    assert (gain.nstates, gain.D.tolist()) == (0, [[4, 5]])
    assert mcmillan.analyze(gain).columns == 2
    tiny = signal.TransferFunction(1, [1, 3])
    tiny.num = [[1e-20, 1], [0, 2]]
    assert_array_equal(mcmillan.minreal(tiny).num, tiny.num)


@pytest.mark.parametrize(
    "model",
    [
        A,
        ([-1], [-2, -3], 1),
        (A, B, C, D, 0.1),
        (A, B),
        ct.frd([1, 2], [1, 2]),
        (np.ma.masked_less(A, -2), B, C, D),
        (A, B, C, object()),
    ],
)
def test_refuses_what_it_could_misread(model: Any) -> None:
    with pytest.raises(TypeError):
        mcmillan.analyze(model)


def test_raises_the_library_s_errors() -> None:
    with pytest.raises(mcmillan.McMillanError, match="B is 2×1, but must be 3×1") as caught:
        mcmillan.analyze(A, B[:2], C, D)
    assert (caught.value.code, caught.value.place) == ("shape", {"entry": "B"})
    with pytest.raises(mcmillan.McMillanError, match=r"A\[0\]\[0\].*NaN"):
        mcmillan.analyze(A * np.nan, B, C, D)
    with pytest.raises(mcmillan.McMillanError, match="option rtoll: unknown"):
        mcmillan.analyze(A, B, C, D, rtoll=1e-9)
    with pytest.raises(mcmillan.McMillanError, match="past the limit of 5000"):
        mcmillan.analyze(sparse.eye(10**6), B, C, D)


def test_warns_at_the_caller_s_line() -> None:
    with pytest.warns(mcmillan.McMillanWarning, match="leastOrder has no effect") as caught:
        result = mcmillan.analyze(A, B, C, D, least_order=True)
    assert [warning.filename for warning in caught] == [__file__]
    assert result.warnings[0].code == "unused-option"


def test_gives_the_range_of_a_gain() -> None:
    [interval] = mcmillan.call("analyzeFamily", "k/(s*(s+1)*(s+2) + k)", parameters=["k"]).stability.poles
    assert (interval.from_.value, interval.to.value) == (0, 6)


def test_gives_the_verdicts() -> None:
    result = mcmillan.analyze(ct.ss([[-1, 0], [0, 2]], [[1], [0]], [[1, 1]], 0))
    stability = result.stability
    assert (stability.poles, stability.internal, stability.stabilizable) == ("stable", "unstable", False)
    assert (result.hidden.uncontrollable.tolist(), result.hidden.unobservable.tolist()) == ([2], [])


def test_gives_the_modes_that_python_control_gives() -> None:
    plant = ct.ss([[0, 1, 0], [-4, -0.4, 1], [0, 0, -5]], [[0], [1], [0]], [[1, 0, 0]], 0, states=["x", "v", "gust"])
    frequencies, dampings, _ = ct.damp(plant, doprint=False)
    slow, fast = mcmillan.modal_table(plant)
    assert_allclose([slow.natural_frequency, slow.damping], [min(frequencies), min(dampings)], rtol=1e-13)
    assert (fast.pole, fast.controllable, fast.participation[0].name) == (-5, False, "gust")


def test_verifies_what_python_control_finds() -> None:
    plant = MODELS["ct.ss"]
    result = mcmillan.verify(plant, zeros=plant.zeros())
    assert not result.ok
    assert [(root.cause, round(root.value.real)) for root in result.zeros.spurious] == [("hidden mode", -3)]
    assert "hidden mode" in str(result)
    assert mcmillan.verify(plant, zeros=[*plant.zeros(), np.inf], poles=plant.poles(), invariant=True).ok
    assert mcmillan.verify(plant, reduced=mcmillan.minreal(plant), degree=2, rank=1).ok
    assert mcmillan.verify(A, B, C, D, dt=0.1, reduced=mcmillan.minreal(A, B, C, D)).ok
    assert_array_equal(mcmillan.verify(plant, poles=[]).poles.missing, [-2, -1])
