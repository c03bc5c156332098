"""Folders in /tmp and its like, where other users write and cleaners delete."""

import fcntl
import os
import stat
from contextlib import suppress
from pathlib import Path

from polispast_cli.refusal import CommandError


def make_private(folder: Path, owner: int | None = None) -> None:
    """Make it, unless it is there and is its owner's alone."""
    owner = os.geteuid() if owner is None else owner
    with suppress(FileExistsError):
        folder.mkdir(mode=0o700)
        os.chown(folder, owner, -1)
    found = folder.lstat()
    if not stat.S_ISDIR(found.st_mode) or found.st_uid != owner or found.st_mode & 0o077:
        raise CommandError(f"{folder} is not a private folder of Polispast's. Remove it.")


def keep_from_cleaners(folder: Path) -> None:
    """For as long as this process lives: systemd-tmpfiles leaves a locked folder alone."""
    fcntl.flock(os.open(folder, os.O_RDONLY), fcntl.LOCK_SH)
