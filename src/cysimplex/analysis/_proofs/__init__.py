"""Check an answer apart from the engine, in floating point or exactly."""
