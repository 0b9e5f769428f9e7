"""Why a model is infeasible, and what would mend it."""
