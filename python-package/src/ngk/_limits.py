"""The cores and memory that this process may use.

A scheduler such as Slurm limits a control group above the process's own, where Java does not look.
"""

import math
import os
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

PROCESS = Path("/proc/self")


def cores() -> int:
    """Return the cores that CPU affinity and every control group's quota leave."""
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min([allowed or 1, *_quotas(PROCESS)])


def memory() -> int | None:
    """Return the tightest limit of a control group in bytes, if the machine has more."""
    files = ("memory.max", "memory.high", "memory.limit_in_bytes")
    limits = [size for group in _groups(PROCESS, "memory") for size in _counts(group, *files)]
    return min((size for size in limits if size < (machine_memory() or 0)), default=None)


def free_addresses() -> int | None:
    """Return the bytes of address space that are left, if ``ulimit -v`` has limited it."""
    limit = re.search(r"^Max address space +([0-9]+)", _text(PROCESS / "limits"), re.M)
    used = re.search(r"^VmSize:\s*([0-9]+) kB", _text(PROCESS / "status"), re.M)
    return int(limit[1]) - 1024 * int(used[1]) if limit and used else None


def machine_memory() -> int | None:
    """Return the machine's memory in bytes, where it is known."""
    try:
        return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    except (AttributeError, OSError, ValueError):
        return None


@cache
def _quotas(process: Path) -> list[int]:
    files = ("cpu.max", "cpu.cfs_quota_us", "cpu.cfs_period_us")
    pairs = [_counts(group, *files) for group in _groups(process, "cpu")]
    return [math.ceil(pair[0] / pair[1]) for pair in pairs if len(pair) == 2]


def _groups(process: Path, controller: str) -> Iterator[Path]:
    """Yield the folder of the process's control group and of each above it, in either version."""
    mounts = re.findall(
        r"^\S+ \S+ \S+ (\S+) (\S+) .*- (cgroup2?) \S+ (\S+)$", _text(process / "mountinfo"), re.M
    )
    for controllers, path in re.findall(r"^\d+:(.*?):(.*)$", _text(process / "cgroup"), re.M):
        for root, point, version, options in mounts:
            if version == "cgroup2":
                matches = not controllers
            else:
                matches = controller in controllers.split(",") and controller in options.split(",")
            if matches and Path(path).is_relative_to(root):
                own = Path(path).relative_to(root)
                yield from (point / group for group in (own, *own.parents))


def _counts(group: Path, *files: str) -> list[int]:
    """Return the numbers in some files, without the "max" or -1 that stands for no limit."""
    words = [word for name in files for word in _text(group / name).split()]
    return [int(word) for word in words if word.isdigit() and int(word) > 0]


def _text(file: Path) -> str:
    try:
        return os.fsdecode(file.read_bytes())
    except OSError:
        return ""
