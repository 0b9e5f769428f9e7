"""Linear programs in rational arithmetic. solve.py has the stages; only it and solution.py need no gmpy2."""
