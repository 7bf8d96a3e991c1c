"""Changes the files of a folder all together: a failure leaves them as they were, and two runs take turns."""

import os
import shutil
import time
import uuid
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from propdesign.errors import Fault, InputError

_LOCK = ".propdesign-lock"
_STALE_LOCK = 20.0  # s: a turn takes a fraction of a second, so the holder of an older lock was killed


class Change:
    """The steps taken so far, each of them a renaming that can be undone."""

    def __init__(self, folder: Path, staging: Path) -> None:
        self._folder, self._staging = folder, staging
        self._moves: list[tuple[Path, Path]] = []

    def rename(self, name: str, new_name: str) -> None:
        self._move(self._folder / name, self._folder / new_name)

    def remove(self, name: str) -> None:
        self._move(self._folder / name, self._staging / f"old-{len(self._moves)}")

    def put(self, name: str, content: bytes) -> None:
        """Where there is no such file."""
        staged = self._staging / f"new-{len(self._moves)}"
        staged.write_bytes(content)
        (self._folder / name).parent.mkdir(exist_ok=True)
        self._move(staged, self._folder / name)

    def replace(self, name: str, content: bytes) -> None:
        if (self._folder / name).is_dir():
            raise IsADirectoryError(f"{name} is a folder")
        if os.path.lexists(self._folder / name):
            self.remove(name)
        self.put(name, content)

    def undo(self) -> None:
        for source, destination in reversed(self._moves):
            if not os.path.lexists(source) and os.path.lexists(destination):
                destination.replace(source)

    def _move(self, source: Path, destination: Path) -> None:
        self._moves.append((source, destination))
        source.replace(destination)


@contextmanager
def changing(folder: Path) -> Iterator[Change]:
    """Raises `InputError` if the folder cannot be written."""
    # Not a TemporaryDirectory: on Windows, files moved out of one keep its rights, which are the owner's alone.
    staging = folder / f".writing-{uuid.uuid4().hex[:12]}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with _turn(folder):
            staging.mkdir()
            change = Change(folder, staging)
            try:
                yield change
            except BaseException:
                change.undo()  # if even that fails, the old files stay in the staging folder
                shutil.rmtree(staging, ignore_errors=True)
                raise
            shutil.rmtree(staging, ignore_errors=True)
    except OSError as error:
        raise _unwritable(folder, error) from None


@contextmanager
def _turn(folder: Path) -> Iterator[None]:
    """Making a folder is atomic everywhere, on network drives too, and leaves nothing behind."""
    lock, holder, since = folder / _LOCK, 0, time.monotonic()
    while True:
        try:
            lock.mkdir()
            break
        except FileExistsError:
            with suppress(FileNotFoundError):
                if (made := lock.lstat().st_mtime_ns) != holder:
                    holder, since = made, time.monotonic()
                elif time.monotonic() - since > _STALE_LOCK:
                    lock.rmdir()
            time.sleep(0.02)
    try:
        yield
    finally:
        with suppress(OSError):
            lock.rmdir()


def check_writable(folder: Path) -> None:
    """Fails now, not after a search, and leaves nothing behind."""
    existing = next(each for each in (folder, *folder.absolute().parents) if os.path.lexists(each))
    probe = existing / f".writing-{uuid.uuid4().hex[:12]}"
    try:
        probe.mkdir()
        probe.rmdir()
    except OSError as error:
        raise _unwritable(folder, error) from None


def replace_files(folder: Path, contents: Mapping[str, bytes]) -> None:
    """For files whose names no user would choose. Others go through `delivery`, which spares what is the user's."""
    with changing(folder) as change:
        for name, content in contents.items():
            change.replace(name, content)


def _unwritable(folder: Path, error: OSError) -> InputError:
    is_file = isinstance(error, FileExistsError | NotADirectoryError)
    cause = "a file has this name" if is_file else error.strerror or str(error)
    mend = "choose another folder with --out; or free space, and close any program that has the files open."
    return InputError(str(folder), Fault("--out", f"the output cannot be written ({cause})", mend))
