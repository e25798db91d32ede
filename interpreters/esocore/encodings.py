"""Text in whichever encoding people saved it."""

import codecs
import re

from esocore.syntax import plain_line_ends

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
# The `surrogateescape` handler keeps a stray byte as the code point U+DC00 above its value.
# The five bytes that Windows-1252 leaves undefined stay themselves, so that no two names become one.
_STRAY_BYTES = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
}
_STRAY_BYTE = re.compile("[\udc80-\udcff]")


def unicode_encoding(data: bytes) -> str:
    """By the byte-order mark; else UTF-16 by its zero bytes; else UTF-8."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2], data[1:400:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) / 2 > odd.count(0):
        return "utf-16-be"
    return "utf-8"


def encoding_of(data: bytes) -> str:
    """The encoding in which to add to a file. It is Windows-1252 if nothing beyond ASCII is valid UTF-8."""
    encoding = unicode_encoding(data)
    if encoding == "utf-8" and not data.isascii() and data.decode(encoding, "ignore").isascii():
        return "cp1252"
    return encoding


def error_handler(encoding: str) -> str:
    """What to decode with, before `mend`."""
    return "surrogateescape" if encoding == "utf-8" else "replace"


def has_stray_bytes(text: str) -> bool:
    return not text.isascii() and bool(_STRAY_BYTE.search(text))


def mend(text: str) -> str:
    """Read each byte that was no UTF-8 as Windows-1252, and leave the rest as it is."""
    return text.translate(_STRAY_BYTES) if has_stray_bytes(text) else text


def decode(data: bytes) -> str:
    encoding = unicode_encoding(data)
    return plain_line_ends(mend(data.decode(encoding, error_handler(encoding))).removeprefix("\ufeff"))
