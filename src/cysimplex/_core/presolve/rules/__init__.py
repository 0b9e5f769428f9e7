"""The reductions: one to a file, beside its undo."""
