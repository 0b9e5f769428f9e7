"""Conflict analysis, and what one search hands on to another."""
