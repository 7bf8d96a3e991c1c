"""The list of what propdesign wrote into a folder, by which it tells its own files from the user's."""

import hashlib
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from propdesign.report.wording import KIND_TITLES

MANIFEST = ".propdesign-files"
UNREADABLE = "unreadable"
_HEADING = "# Written by propdesign, and replaced by its next run unless changed. Run: "
_MOST_BYTES = 1_000_000

# Whatever the list says, no file with another name is ours. One that could not take its usual name has ".new" in it.
_NEW = r"(\.new\d*)?"
_OF_A_RUN = (
    rf"(result|front|report|offsets|propeller|blade){_NEW}\.(json|csv|html|pdf|xlsx|stl|step)"
    rf"|blade{_NEW}\.toml"
    rf"|cures{_NEW}/({'|'.join(KIND_TITLES)}){_NEW}\.toml"
    rf"|figures{_NEW}/[a-z0-9-]+{_NEW}\.svg"
    rf"|sections{_NEW}/r\d+{_NEW}\.(dat|csv)"
)
_OTHERS = rf"(study|comparison){_NEW}\.(csv|html)"


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def is_of_a_run(name: str) -> bool:
    """Whether a job writes it, so that the next job outdates it."""
    return bool(re.fullmatch(_OF_A_RUN, name))


def is_inside(folder: Path, name: str) -> bool:
    """Whether no link leads the name elsewhere."""
    try:
        return (folder / name).resolve() == folder.resolve() / name
    except (OSError, RuntimeError):  # a loop of links
        return False


@dataclass(frozen=True)
class Manifest:
    run: str  # tells one result from another
    digests: dict[str, str]  # of each file as it was written

    @classmethod
    def read(cls, folder: Path) -> Self:
        """A list of bare names, as release 0.1 wrote, vouches for the files that are no newer than itself."""
        path, digests = folder / MANIFEST, {}
        try:
            with path.open(encoding="utf-8-sig", errors="replace") as stream:
                lines = stream.read(_MOST_BYTES).splitlines()
            written = path.stat().st_mtime_ns
        except OSError:
            return cls("", {})
        run = next((line.removeprefix(_HEADING) for line in lines if line.startswith(_HEADING)), None)
        for line in lines:
            listed, _, name = line.strip().rpartition("  ")
            if re.fullmatch(f"{_OF_A_RUN}|{_OTHERS}", name) and is_inside(folder, name) and (folder / name).is_file():
                if listed:
                    digests[name] = listed
                elif run is None:
                    digests[name] = (
                        digest_of(folder / name) if (folder / name).stat().st_mtime_ns <= written else "edited"
                    )
        return cls(run or "", digests)

    def to_bytes(self) -> bytes:
        lines = [_HEADING + self.run, *(f"{listed}  {name}" for name, listed in sorted(self.digests.items()))]
        return "\n".join([*lines, ""]).encode()


def digest_of(path: Path) -> str:
    """`UNREADABLE` for a folder, or a file that another program has locked."""
    try:
        return digest(path.read_bytes()) if path.is_file() else UNREADABLE
    except OSError:
        return UNREADABLE
