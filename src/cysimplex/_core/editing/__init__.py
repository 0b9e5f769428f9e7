"""Change a model between solves, and keep what the last solve learnt."""
