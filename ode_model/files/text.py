"""Bytes to text, however the file was saved."""

import codecs
import io
import re
import string
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from ode_model.errors import InputError, warn
from ode_model.files.protected import note_input

MEGABYTE = 1_000_000

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_FULL_WIDTH = {ord(c) + 0xFEE0: c for c in string.ascii_letters + string.digits + ".%-"}
_ALIKE = _FULL_WIDTH | {0xA0: " ", 0x200B: "", 0xFEFF: ""}
_UTF8_LETTER = re.compile(rb"[A-Za-z]{0,12}\xc3[\x80-\xbf][A-Za-z]{0,12}")
_FOREIGN_WORD = re.compile(rb"[A-Za-z]{0,12}[\x80-\xff][A-Za-z\x80-\xff]{0,12}")


def read_bytes(path: Path, limit: int) -> bytes:
    """The file's content, refused without being read if it is over `limit` bytes."""
    note_input(path)
    try:
        with path.open("rb") as file:
            # A pipe reports no size, so the read is bounded too.
            size = path.stat().st_size
            if size <= limit and len(data := file.read(size or limit + 1)) <= limit:
                return data
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}). Check the path.") from None
    raise InputError(
        f"{path}: larger than the limit of {limit // MEGABYTE} MB for this kind of file. "
        "Check that it is the right file."
    )


def decode(data: bytes, path: Path) -> str:
    """Text with plain line ends and spaces, from UTF-8, UTF-16 or Windows-1252."""
    return "".join(lines(data, find_encoding(data, path)))


def lines(data: bytes, encoding: str) -> Iterator[str]:
    """The text a line at a time, so that a large file is never held twice."""
    for line in io.TextIOWrapper(io.BytesIO(data), encoding):
        yield plain(line).rstrip("\x1a")


def plain(text: str) -> str:
    """Text in which what looks the same is the same, whichever keyboard or page it came from."""
    return text if text.isascii() else unicodedata.normalize("NFC", text.translate(_ALIKE))


def find_encoding(
    data: bytes, path: Path, stated: str | None = None, *, can_be_stated: bool = False
) -> str:
    """The encoding in which the whole file is text. One that is only a guess is named."""
    if stated:
        return _check_encoding(data, path, stated)
    fix = "Save it as UTF-8"
    if can_be_stated:
        fix += ", or name its code page, as in --encoding cp1250"
    for encoding in _likely_encodings(data):
        if _is_text(data, encoding):
            # One stray byte in a UTF-8 file garbles its other accents, so show one of those first.
            if encoding == "cp1252" and (
                word := _UTF8_LETTER.search(data) or _FOREIGN_WORD.search(data)
            ):
                warn(
                    f"{path}: not UTF-8, so it was read as Windows-1252, which gives "
                    f"'{word[0].decode(encoding)}'. {fix}, if that is wrong."
                )
            return encoding
    raise InputError(f"{path}: this is not a text file in a known encoding. {fix}.")


def standard_name(stated: str) -> str:
    """An encoding's name as every library spells it: `latin-1` is `iso-8859-1`."""
    try:
        "a".encode(stated)
    except (LookupError, ValueError):
        raise InputError(
            f"--encoding {stated}: there is no such encoding. Write it like utf-8, cp1250 "
            "(Central Europe), cp1251 (Cyrillic) or gbk (Chinese)."
        ) from None
    name = codecs.lookup(stated).name.replace("iso8859", "iso-8859").removesuffix("-sig")
    return name.replace("_", "-").replace("mac-roman", "macintosh")


def warn_of_utf8(path: Path, stated: str) -> None:
    warn(f"{path}: is in UTF-8, so --encoding {stated} was not used for it.")


def _check_encoding(data: bytes, path: Path, stated: str) -> str:
    code_page = not standard_name(stated).startswith("utf")
    # Hardly any text in a code page is also valid UTF-8, and a command's files may mix them.
    if code_page and not data.isascii() and _is_text(data, "utf-8"):
        warn_of_utf8(path, stated)
        return "utf-8"
    if not _is_text(data, stated):
        raise InputError(f"{path}: is not text in {stated}. Check --encoding, or leave it out.")
    return stated


def _is_text(data: bytes, encoding: str) -> bool:
    text = io.TextIOWrapper(io.BytesIO(data), encoding)
    try:
        return not any("\0" in part for part in iter(lambda: text.read(MEGABYTE), ""))
    except UnicodeError:
        return False


def _likely_encodings(data: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    # Without a mark, UTF-16 shows in the zero half of each Latin letter.
    start = data[:200]
    if start[1::2].count(0) > len(start) / 4:
        return ["utf-16-le"]
    if start[::2].count(0) > len(start) / 4:
        return ["utf-16-be"]
    return ["utf-8", "cp1252"]
