"""From any text encoding to UTF-8."""

import codecs

from ._diagnostics import ModelFileError

# UTF-32 comes first, as its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# The "surrogateescape" handler decodes a byte that is not UTF-8 to this code point plus the byte.
_ESCAPE_BASE = 0xDC00


def to_utf8(content: bytes, encoding: str | None, file: str) -> tuple[bytes, frozenset[str]]:
    """The content in UTF-8, and the letters in it that had to be guessed."""
    encoding = encoding or _marked_encoding(content)
    guessed: frozenset[str] = frozenset()
    if encoding is None and content.isascii():
        return content, guessed
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding is not None:
            line = content[: error.start].decode(encoding, "replace").count("\n") + 1
            raise ModelFileError(file, line, f"the text is not valid {encoding}: {error.reason}") from error
        text, guessed = _decode_with_windows_fallback(content)
    # Text pasted from a web page has no-break spaces between its fields.
    return text.lstrip("\N{BYTE ORDER MARK}").replace("\N{NO-BREAK SPACE}", " ").encode(), guessed


def _decode_with_windows_fallback(content: bytes) -> tuple[str, frozenset[str]]:
    """Byte by byte, so that one stray byte does not garble the rest of a UTF-8 file."""
    text = content.decode("utf-8", "surrogateescape")
    stray_bytes = [byte for byte in range(128, 256) if chr(_ESCAPE_BASE + byte) in text]
    # As in Windows itself, the code page's five unassigned bytes keep their Latin-1 values.
    letters = {
        _ESCAPE_BASE + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in stray_bytes
    }
    return text.translate(letters), frozenset(letters.values())


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    # A model file starts with an ASCII character, which UTF-16 pairs with a zero byte.
    if content[:2].count(0) == 1:
        return "utf-16-be" if content[0] == 0 else "utf-16-le"
    return None
