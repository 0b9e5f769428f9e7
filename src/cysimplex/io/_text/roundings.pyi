from typing import final

from .excesses import Excesses

@final
class Roundings:
    def excesses(self) -> Excesses | None: ...
