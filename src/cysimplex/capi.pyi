__all__: list[str] = []
_table: object
