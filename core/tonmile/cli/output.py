"""What the commands share: exit statuses, lines for standard error, and reading and replacing files."""

import errno
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from tonmile.working.messages import _
from tonmile.working.notices import Notice, printable

SOME_BAD_ROWS = 1
BAD_INPUT = 2
INTERRUPTED = 130
WRONG_EXTENSION = Notice.problem("wrong_extension", _("The output's name must end in one of: {extensions}."))


def tell(line: str) -> None:
    """The work goes on if nobody is listening."""
    try:
        if sys.stderr:
            print(f"tonmile: {printable(line)}", file=sys.stderr)
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stderr.fileno())


def content_of(source: str, most: int) -> bytes:
    """Of a file, or of standard input for a dash. One byte more than `most` shows that there is too much."""
    if source == "-":
        return sys.stdin.buffer.read(most + 1) if sys.stdin else b""
    with Path(source).open("rb") as file:
        return file.read(most + 1)


def would_replace(target: Path | None, source: str) -> bool:
    return target is not None and source != "-" and target.exists() and target.samefile(source)


@contextmanager
def replacing(target: Path) -> Iterator[BinaryIO]:
    """The old file stays until the new one is on the disk. Its permissions, and the links to it, stay after that."""
    if target.exists() and not target.is_file():
        with target.open("wb") as device:
            yield device
        return
    real = target.resolve()
    partial = real.with_name(f".{real.name[:100]}.{os.getpid()}.part")
    try:
        if real.exists() and not os.access(real, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        with partial.open("xb") as file:
            if real.exists():
                shutil.copymode(real, partial)
            yield file
            file.flush()
            os.fsync(file.fileno())
        if real.exists() and real.stat().st_nlink > 1:
            _write_over(real, partial)
        else:
            partial.replace(real)
    except OSError as error:
        error.filename = str(target)
        raise
    finally:
        partial.unlink(missing_ok=True)


def _write_over(target: Path, source: Path) -> None:
    """For a file with several names, in the room that the new copy has just been shown to have."""
    content = source.read_bytes()
    source.unlink()
    with target.open("r+b") as file:
        file.write(content)
        file.truncate()
