import multiprocessing
import pickle
import warnings

import dp_accounting
import numpy as np
import pytest
from sklearn.base import clone

from gapfree import PrivatePCA
from gapfree._private import fit as fitting

METHODS = ["analyze_gauss", "oja"]
PUBLIC = {"method": "analyze_gauss", "center": False, "norm_clip": 6.0}


@pytest.mark.parametrize(("method", "epsilon", "delta"), [("oja", 1, 1e-6), ("analyze_gauss", 0.4, 1e-9)])
def test_ledger_agrees_with_dp_accounting(fit, X, method, epsilon, delta):
    ledger = fit(X + 50, method=method, epsilon=epsilon, delta=delta).ledger_
    accountant = dp_accounting.pld.PLDAccountant(value_discretization_interval=2e-4)
    for entry in ledger.entries:
        accountant.compose(dp_accounting.GaussianDpEvent(entry.noise_scale / entry.sensitivity))
    assert accountant.get_epsilon(delta) == pytest.approx(ledger.epsilon, rel=1e-3)
    assert epsilon * (1 - 1e-6) < ledger.epsilon <= epsilon
    assert f"epsilon = {epsilon}," in str(ledger) and "seeded" in str(ledger)


@pytest.mark.filterwarnings(
    "error", "ignore:PrivatePCA's result is unreliable", "ignore:by a noisy count", "ignore:the spread of"
)
def test_any_shape_budget_and_cells_give_a_finite_fit_within_budget(fit):
    rng = np.random.default_rng(0)
    for _ in range(150):
        n, d = rng.choice([1, 2, 30, 300, 2000]), rng.choice([1, 2, 7, 45])
        rows = (rng.standard_t(2, (n, d)) + rng.choice([0, 1e9])) * rng.choice([0, 1e-320, 1e-30, 1, 1e295])
        rows[rng.random((n, d)) < rng.choice([0, 0.01, 0.6, 1])] = rng.choice([np.nan, np.inf, -1.7e308])
        given = [name for name in ("norm_clip", "projection_clip", "top_eigenvalue") if rng.random() < 0.25]
        model = fit(
            rows,
            rng.integers(d) + 1,
            epsilon=rng.choice([1e-6, 0.1, 1, 50, 1e9]),
            method=rng.choice([*METHODS, "auto"]),
            center=rng.random() < 0.7,
            scale=rng.random() < 0.4,
            random_state=rng,
            **{name: rng.choice([5e-324, 1, 1e308]) for name in given},
        )
        assert model.epsilon * 0.99 < model.ledger_.epsilon <= model.epsilon
        for values in (
            model.components_,
            model.explained_variance_,
            model.explained_variance_ratio_,
            model.mean_,
            np.log(model.scale_) if model.scale else 0,
        ):
            assert np.isfinite(values).all()
        assert not np.isinf(model.mean_noise_).any()


def test_public_values_save_their_share(fit, X):
    def purposes(**given):
        return {entry.purpose for entry in fit(X, method="oja", **given).ledger_.entries}

    everything = purposes()
    assert everything - purposes(mean=np.zeros(5)) == {"mean"}
    assert purposes(scale=True) - everything == {"column scales"}
    assert everything - purposes(center=False, norm_clip=6) == {"mean", "scale", "norm clip", "tails"}
    assert everything - purposes(top_eigenvalue=1) == {"top eigenvalue"}
    assert everything - purposes(projection_clip=4) == {"top eigenvalue", "projection clip"}
    assert [entry.purpose for entry in fit(X, **PUBLIC).ledger_.entries] == ["components", "missing cells"]


@pytest.mark.parametrize(("method", "scale"), [("analyze_gauss", False), ("oja", False), ("auto", True)])
@pytest.mark.parametrize(
    "cell", [11, 1e6, 1e200, np.inf, np.nan, None, "text", 10**400, 1j, [1, 2]], ids=lambda c: str(c)[:6]
)
def test_one_row_reaches_the_model_through_noisy_answers_alone(monkeypatch, fit, X, method, scale, cell):
    rows = X[:1500] + np.array([10, 0, 0, 0, 0])
    rows[0] = [9, 0, 0, 0, 0]
    neighbour = rows.copy() if isinstance(cell, float) else rows.tolist()
    neighbour[0][0] = cell
    transcript, changes, rng = [], [], np.random.default_rng(0)

    def record(exact, scale):
        transcript.append((exact, exact + scale * rng.standard_normal(exact.shape)))
        return transcript[-1][1]

    def replay(exact, scale):
        before, noisy = transcript[len(changes)]
        changes.append(np.linalg.norm(exact - before))
        return noisy

    outcomes = []
    for data, sampler in (rows, record), (neighbour, replay):
        monkeypatch.setattr(fitting, "make_sampler", lambda *_, sampler=sampler: sampler)
        with warnings.catch_warnings(record=True, action="always") as caught:
            model = fit(data, method=method, scale=scale)
        outcomes.append((pickle.dumps(model), [str(warning.message) for warning in caught]))
    assert outcomes[0] == outcomes[1]
    assert max(changes) > 0
    assert all(
        change <= entry.sensitivity for change, entry in zip(changes, model.ledger_.entries, strict=True)
    )


def unseeded_direction(model):
    return model.fit(np.eye(3).repeat(500, axis=0)).components_.tobytes()


@pytest.mark.filterwarnings("ignore:.*fork")
def test_unseeded_fits_clones_and_forks_all_differ():
    model = PrivatePCA(**PUBLIC)
    directions = [unseeded_direction(model), unseeded_direction(model), unseeded_direction(clone(model))]
    with multiprocessing.get_context("fork").Pool(1, maxtasksperchild=1) as pool:
        directions += pool.map(unseeded_direction, [model] * 2, chunksize=1)
    assert len(set(directions)) == 5


@pytest.mark.filterwarnings("ignore:PrivatePCA's result is unreliable")
@pytest.mark.parametrize("seed", [None, 0])
def test_no_noise_block_repeats(monkeypatch, fit, seed):
    blocks, make_sampler = [], fitting.make_sampler

    def recording(*arguments):
        add_noise = make_sampler(*arguments)
        return lambda exact, scale: blocks.append(add_noise(exact, scale) / scale) or blocks[-1] * scale

    monkeypatch.setattr(fitting, "make_sampler", recording)
    fit(np.zeros((50, 40)), method="oja", center=False, norm_clip=1, projection_clip=1, random_state=seed)
    steps = np.array([block.ravel() for block in blocks if block.size == 40])
    # The counts of missing cells, then 20 steps
    assert len(steps) == 21 and np.abs(np.corrcoef(steps) - np.eye(21)).max() < 0.9


@pytest.mark.parametrize("seed", [123456789, np.random.default_rng(0)])
def test_a_pickled_model_holds_no_seed_or_generator(fit, X, seed):
    model = fit(X, random_state=seed)
    restored = pickle.loads(pickle.dumps(model))
    assert restored.random_state is None and model.random_state is seed
    assert restored.ledger_ == model.ledger_


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        *[({name: value}, name) for name in ("epsilon", "delta") for value in (np.nan, 0, -1, np.inf)],
        ({"epsilon": 1e-20, "delta": 1e-20}, "nothing but noise"),
        ({"method": "svd"}, "method must be one of"),
        ({"sampler": "fast"}, "sampler must be one of"),
        ({"n_components": 0}, "n_components"),
        ({"norm_clip": -1}, "norm_clip"),
        ({"mean": [np.nan]}, "mean holds NaN"),
        ({"mean": [0], "center": False}, "center=False"),
        ({"scale": "yes"}, "scale must be one of"),
        ({}, "several passes"),
        ({**PUBLIC, "scale": True}, "set scale=False$"),
        ({**PUBLIC, "method": "oja"}, "set method='analyze_gauss'$"),
        ({**PUBLIC, "center": True}, "set mean or center=False$"),
    ],
)
def test_wrong_calls_fail_before_any_row_is_read(parameters, message):
    def batches():
        pytest.fail("read")
        yield

    with pytest.raises(ValueError, match=message):
        PrivatePCA(**parameters).fit(batches())


def test_opendp_sampler_fits(X):
    model = PrivatePCA(sampler="opendp").fit(X)
    assert model.components_[0, 0] > 0.98 and not model.ledger_.seeded
