"""Cutting planes, which tighten the relaxation."""
