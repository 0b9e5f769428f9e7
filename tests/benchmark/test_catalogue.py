import re
from collections import Counter

from cysimplex.benchmark import _catalogue


def test_each_set_is_complete():
    sizes = Counter(set_name for set_name, _ in {(e.set_name, e.name) for e in _catalogue.load()})
    assert sizes == dict(zip(_catalogue.SETS, [96, 29, 15, 54, 63, 7], strict=True))


def test_each_model_can_be_fetched_and_judged():
    for entry in _catalogue.load():
        assert re.fullmatch("[0-9a-f]{64}", entry.sha256)
        assert entry.url.startswith("https://")
        assert (entry.objective is not None) == (entry.statuses[0] == "optimal")


def test_names_and_difficulty_both_narrow_a_set():
    chosen = _catalogue.select("netlib", only=["afiro", "dfl001"], under=0.5)
    assert [entry.name for entry in chosen] == ["afiro"]
