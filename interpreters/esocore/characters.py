"""Numbers read as Unicode characters."""


def is_character(code: int) -> bool:
    """Surrogates are code points, but no characters: they can't be written as UTF-8."""
    return 0 <= code <= 0x10FFFF and not 0xD800 <= code <= 0xDFFF


def legible(code: int) -> str | None:
    """How a view shows the character, if it is one that people would recognise."""
    if code in (9, 10):
        return "\\t" if code == 9 else "\\n"
    return chr(code) if is_character(code) and chr(code).isprintable() else None
