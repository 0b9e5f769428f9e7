"""Optima of several objectives."""
