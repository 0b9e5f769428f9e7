from typing import final

from .columns import Columns

@final
class SetSection:
    def __new__(cls, columns: Columns) -> SetSection: ...
    def read_sets(self) -> None: ...
