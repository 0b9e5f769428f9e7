"""The fuzzer's oracle, without the fuzzer."""

import random

import pytest

import cysimplex as cs
from tests.fuzz.corpus import seeds
from tests.fuzz.oracle import CHECKS, TRIPS, check_model


@pytest.mark.parametrize("reader", CHECKS)
def test_every_seed_is_read(reader):
    assert {CHECKS[reader](seed) for seed in seeds(reader).values()} == {True}


@pytest.mark.parametrize("reader", CHECKS)
def test_seeds_with_a_piece_moved(reader):
    generator = random.Random(1)
    outcomes = set()
    for seed in seeds(reader).values():
        for _ in range(40):
            source, target = generator.randrange(len(seed)), generator.randrange(len(seed))
            piece = seed[source : source + generator.randrange(8)]
            outcomes.add(CHECKS[reader](seed[:target] + piece + seed[target + generator.randrange(4) :]))
    assert outcomes == {True, False}


def test_the_oracle_notices_a_model_that_changes(monkeypatch):
    write = cs.write
    monkeypatch.setattr(
        cs, "write", lambda _, file, format: write(cs.Problem([1], None), file, format=format)
    )
    with pytest.raises(AssertionError):
        for padding in range(len(TRIPS)):
            check_model(seeds("lp")["plan.lp"] + b"\n" * padding)
