"""How much memory new processes can take, on the machine and within its control groups."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath

import psutil

MEMBERSHIP, GROUPS = Path("/proc/self/cgroup"), Path("/sys/fs/cgroup")

# By the controller's name, which is empty in version 2 of Linux's control groups: the files with
# the limit and the use, and the prefix of the keys in `memory.stat`.
_FILES = {
    "": ("memory.max", "memory.current", ""),
    "memory": ("memory.limit_in_bytes", "memory.usage_in_bytes", "total_"),
}


def available_memory() -> int:
    """In bytes. In a container or a batch job, the machine has more than the process may use."""
    return max(0, min([psutil.virtual_memory().available, *_room_in_groups()]))


def _room_in_groups() -> Iterator[int]:
    try:
        lines = MEMBERSHIP.read_text("utf-8", "replace").splitlines()
    except OSError:
        return
    for line in lines:
        _, controllers, group = line.split(":", 2)
        for controller in set(controllers.split(",")) & set(_FILES):
            own = PurePosixPath(group.lstrip("/"))
            # Any group above may have the limit. A container sees its own group as the top one.
            for path in (own, *own.parents):
                with suppress(OSError, ValueError):  # no such group, or the limit is "max"
                    yield _room(GROUPS / controller / path, *_FILES[controller])


def _room(group: Path, limit: str, use: str, prefix: str) -> int:
    room = int((group / limit).read_bytes()) - int((group / use).read_bytes())
    with suppress(OSError):  # cached files count as used, but give way
        counts = dict(map(str.split, (group / "memory.stat").read_text("ascii").splitlines()))
        room += sum(int(counts.get(prefix + key, 0)) for key in ("active_file", "inactive_file"))
    return room
