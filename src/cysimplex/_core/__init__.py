"""The compiled engine. It imports nothing from the package above it."""
