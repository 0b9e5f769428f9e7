from .arithmetic import Arithmetic

class Whole(Arithmetic):
    def __init__(self, rows: list[list[int]], width: int) -> None: ...
