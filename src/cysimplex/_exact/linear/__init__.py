"""Exact solutions of square sparse systems. blocks.py is the entry point."""
