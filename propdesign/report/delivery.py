"""Puts a run's files into its folder, and takes out the last run's, without touching what the user needs.

A file is replaced or removed only if propdesign wrote it there, it is unchanged, and the case does not read it.
"""

import os
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from itertools import count
from pathlib import Path, PurePosixPath

from propdesign.report.folder import Change, changing
from propdesign.report.manifest import MANIFEST, UNREADABLE, Manifest, digest, digest_of, is_inside, is_of_a_run

# Programs read these by name, and must never find an earlier run's. So here it is the user's file that is renamed.
_READ_BY_NAME = "result.json", "study.csv"
_HANDED_ON = "cures", "sections"  # what a redesign gives the user to work on with
_READ, _LOCKED = "the case reads it", "another program has it open"


@dataclass(frozen=True)
class Delivery:
    paths: list[Path]
    notices: list[str]  # of whatever was not done as usual


def deliver(
    folder: Path,
    contents: Mapping[str, bytes],
    run: str | None = None,
    inputs: Collection[Path] = (),
    *,
    add: bool = False,
) -> Delivery:
    """`run` tells the result that the files are of, and `inputs` are the files that it was made from.

    With `add`, or without a run, the files of the same run that are there already stay.
    """
    with changing(folder) as change:
        earlier = Manifest.read(folder)
        clerk = _Clerk(folder, change, earlier, inputs)
        names = [clerk.put(name, content) for name, content in contents.items()]
        same_run = add and (earlier.run in (run, "") or (folder / "result.json").exists())
        if run and not same_run:
            clerk.clear_out(names)
        change.replace(MANIFEST, Manifest(run or earlier.run, clerk.listed).to_bytes())
    return Delivery([folder / name for name in names], clerk.notices)


class _Clerk:
    def __init__(self, folder: Path, change: Change, earlier: Manifest, inputs: Collection[Path]) -> None:
        self._folder, self._change = folder, change
        self._inputs = [path for path in inputs if path.exists()]
        self.listed = dict(earlier.digests)
        self.notices: list[str] = []

    def put(self, name: str, content: bytes) -> str:
        """Under its own name, or else beside it; gives the name."""
        obstacles = []
        for trial in self._names(name, "new"):
            obstacle = self._make_room(trial, content)
            if obstacle is None:
                break
            obstacles.append(obstacle)
        if not os.path.lexists(self._folder / trial):
            self._change.put(trial, content)
            self.listed[trial] = digest(content)
        if obstacles:
            self.notices.append(f"{name} was left as it is, because {obstacles[0]}. The new one is {trial}.")
        return trial

    def clear_out(self, written: Collection[str]) -> None:
        """Removes what an earlier run wrote and this one did not. A case that uses a redesign's files keeps all."""
        homes = [self._folder.resolve() / each for each in _HANDED_ON]
        works_on = any(path.resolve().parent in homes for path in self._inputs)
        spared = set(_HANDED_ON) - {name.partition("/")[0] for name in written} if works_on else set()
        outdated = [name for name in self.listed if is_of_a_run(name) and name not in written]
        if kept := sorted({name.partition("/")[0] + "/" for name in outdated if name.partition("/")[0] in spared}):
            self.notices.append(f"Kept from an earlier run, because the case uses its files: {', '.join(kept)}")
        for name in outdated:
            if name.partition("/")[0] in spared:
                self._claim(name)
            elif obstacle := self._remove(name):
                self.notices.append(f"{name} is from an earlier run, and was left because {obstacle}.")

    def _make_room(self, name: str, content: bytes) -> str | None:
        """None if the name is now free, or already has this content; or else what stands in the way."""
        path, home = self._folder / name, str(PurePosixPath(name).parent)
        if (
            home != "."
            and os.path.lexists(path.parent)
            and not (is_inside(self._folder, home) and path.parent.is_dir())
        ):
            return f"{home} is a link or a file"
        if not os.path.lexists(path):
            return None
        obstacle = self._remove(name)
        if obstacle is None or digest_of(path) == digest(content):
            return None
        if name in _READ_BY_NAME and obstacle not in (_READ, _LOCKED):
            aside = next(each for each in self._names(name, "kept") if not os.path.lexists(self._folder / each))
            try:
                self._change.rename(name, aside)
            except PermissionError:
                return _LOCKED
            self.notices.append(f"The {name} that was there is now {aside}, because {obstacle}.")
            return None
        return obstacle

    def _remove(self, name: str) -> str | None:
        """None if it is done; or else why not."""
        if claim := self._claim(name):
            return claim
        try:
            self._change.remove(name)
        except PermissionError:
            return _LOCKED
        del self.listed[name]
        return None

    def _claim(self, name: str) -> str | None:
        """Why a file is not ours to remove. One that is the user's is struck off the list, and so stays theirs."""
        path = self._folder / name
        if path.exists() and any(map(path.samefile, self._inputs)):
            claim = _READ
        elif name not in self.listed:
            claim = (
                "propdesign did not write it, or it has been edited"
                if is_inside(self._folder, name)
                else "it is a link"
            )
        elif (found := digest_of(path)) == UNREADABLE:
            return _LOCKED
        elif found != self.listed[name]:
            claim = "it has been edited"
        else:
            return None
        self.listed.pop(name, None)
        return claim

    def _names(self, name: str, tag: str) -> Iterator[str]:
        """The name, then report.new.pdf, report.new2.pdf and so on; or cures.new/..., if its folder will not do."""
        yield name
        path = PurePosixPath(name)
        home = self._folder / path.parent
        folder_will_do = len(path.parts) == 1 or (home.is_dir() and is_inside(self._folder, str(path.parent)))
        for number in count(1):
            mark = f".{tag}{number if number > 1 else ''}"
            yield str(path.with_stem(path.stem + mark)) if folder_will_do else f"{path.parent}{mark}/{path.name}"
