"""From a path or an open file to clean text: decompressed, in UTF-8, with LF line ends."""

import codecs
import os
import re
from collections.abc import Iterable
from importlib import import_module
from typing import NamedTuple, Protocol, TypeAlias

from ._diagnostics import ModelFileError, ModelFileWarning


class Readable(Protocol):
    def read(self) -> bytes | str: ...


Source: TypeAlias = str | os.PathLike[str] | Readable

# Each signature with its format and its module, which a Python build may lack.
_COMPRESSIONS = (
    (b"\x1f\x8b", "gzip", "gzip"),
    (b"BZh", "bzip2", "bz2"),
    (b"\xfd7zXZ\x00", "xz", "lzma"),
)
_UNSUPPORTED_ARCHIVES = ((b"PK\x03\x04", "zip"), (b"\x28\xb5\x2f\xfd", "Zstandard"), (b"7z\xbc\xaf", "7z"))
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
_DOS_END_OF_FILE = b"\x1a"
# In an LP file a name can touch its coefficient, an operator or a colon.
_NAME_START = rb"(?<![^\s\d+*<>=:-])"
_NAME_END = rb"(?![^\s+<>=:-])"


class Text(NamedTuple):
    file: str
    content: bytes
    guessed_letters: frozenset[str]  # from bytes that are not UTF-8

    def doubts_about(self, names: Iterable[str]) -> list[ModelFileWarning]:
        """A warning for the first of the names whose letters depend on the guessed encoding."""
        for name in names:
            if not self.guessed_letters.isdisjoint(name):
                uses = re.finditer(_NAME_START + re.escape(name.encode()) + _NAME_END, self.content)
                line = next((self.content.count(b"\n", 0, use.start()) + 1 for use in uses), None)
                cause = f"{name!r} is not UTF-8 and was read as Windows-1252; if wrong, give the encoding"
                return [ModelFileWarning(self.file, line, cause)]
        return []


def load(source: Source, encoding: str | None = None) -> Text:
    file, content = _fetch(source)
    if isinstance(content, str):
        content, encoding = content.encode("utf-8", "surrogateescape"), None
    content = _decompress(content, file)
    content, guessed = _to_utf8(content, encoding, file)
    if b"\r" in content:
        # CR CR LF is what CRLF becomes when Windows writes it in text mode.
        content = content.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if b"\0" in content:
        line = content.count(b"\n", 0, content.index(b"\0")) + 1
        raise ModelFileError(file, line, "found a NUL byte: this is not a text file")
    return Text(file, content.removesuffix(_DOS_END_OF_FILE), guessed)


def _fetch(source: Source) -> tuple[str, bytes | str]:
    if isinstance(source, (str, os.PathLike)):
        with open(source, "rb", buffering=0) as stream:
            return os.fsdecode(source), stream.read()
    if not hasattr(source, "read"):
        raise TypeError(f"source must be a path or an open file, not {type(source).__name__}")
    name = getattr(source, "name", None)
    file = name if name and isinstance(name, str) else "<stream>"
    try:
        return file, source.read()
    except UnicodeDecodeError as error:
        raise ModelFileError(
            file, None, f"the file is not {error.encoding} text; open it in binary mode"
        ) from error


def _decompress(content: bytes, file: str) -> bytes:
    for signature, kind, module in _COMPRESSIONS:
        if content.startswith(signature):
            decompress = import_module(module).decompress
            try:
                return bytes(decompress(content))
            except MemoryError:
                raise
            except Exception as error:  # the libraries' errors have no other base in common
                raise ModelFileError(
                    file, None, f"the {kind} data is damaged or cut short ({error})"
                ) from error
    for signature, kind in _UNSUPPORTED_ARCHIVES:
        if content.startswith(signature):
            raise ModelFileError(file, None, f"this is a {kind} archive; unpack it, or use gzip, bzip2 or xz")
    return content


def _to_utf8(content: bytes, encoding: str | None, file: str) -> tuple[bytes, frozenset[str]]:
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
