"""Objectives that are not linear, but that linear programs can optimise."""
