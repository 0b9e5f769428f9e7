"""Cutting planes, which tighten the relaxation at the root."""
