import numpy as np
import pytest
from cysimplex._core.probes import sorted_items

SHAPES = {
    "random": lambda rng, k: rng.normal(size=k.size) * 10.0 ** rng.integers(-300, 300, k.size),
    "few values": lambda rng, k: rng.choice([-np.inf, -0.0, 0.0, 1.0, np.inf], k.size),
    "rising": lambda rng, k: 1.0 * k,
    "falling": lambda rng, k: -1.0 * k,
    "tent": lambda rng, k: -abs(k - k.size / 2),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_the_order_is_that_of_a_stable_sort(shape):
    rng = np.random.default_rng(0)
    for count in [*range(40), 1000, 20_001]:
        scores = SHAPES[shape](rng, np.arange(count))
        assert sorted_items(scores) == np.argsort(-scores, kind="stable").tolist()


def test_no_item_is_lost_among_nans():
    scores = np.random.default_rng(0).choice([np.nan, np.nan, 1.0, 2.0], 5000)
    assert sorted(sorted_items(scores)) == list(range(5000))
