import operator
import os

import pytest

from spacy_conceptner.corpus.parallel import memory, workers
from spacy_conceptner.corpus.parallel.workers import Workers


@pytest.mark.parametrize(
    ("membership", "files", "room"),
    [
        (
            "0::/jobs/one",
            {
                "jobs/one/memory.max": "max",
                "jobs/one/memory.current": "100",
                "jobs/memory.max": "1000",
                "jobs/memory.current": "700",
                "jobs/memory.stat": "anon 500\nactive_file 50\ninactive_file 150\n",
            },
            500,
        ),
        ("0::/", {"memory.max": "1000", "memory.current": "1200"}, 0),
        (
            "5:cpu,cpuacct:/docker/a\n4:memory:/docker/a\n0::/",
            {
                "memory/memory.limit_in_bytes": "2000",
                "memory/memory.usage_in_bytes": "900",
                "memory/memory.stat": "inactive_file 1\ntotal_inactive_file 100\n",
            },
            1200,
        ),
    ],
)
def test_the_tightest_control_group_counts(membership, files, room, tmp_path, monkeypatch):
    for name, content in {"cgroup": membership, **files}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(content)
    monkeypatch.setattr(memory, "MEMBERSHIP", tmp_path / "cgroup")
    monkeypatch.setattr(memory, "GROUPS", tmp_path)
    assert memory.available_memory() == room


def test_without_control_groups_the_machine_counts(tmp_path, monkeypatch):
    monkeypatch.setattr(memory, "MEMBERSHIP", tmp_path / "none")
    assert 0 < memory.available_memory() <= memory.psutil.virtual_memory().total


def test_no_more_workers_run_than_fit(monkeypatch):
    monkeypatch.setattr(workers, "available_memory", lambda: 250)

    def processes(pool, **need):
        """How many workers are alive during a pass."""
        pids = pool.map(operator.call, [os.getpid] * 9, **need)
        if next(pids) == os.getpid():
            return 0
        children = memory.psutil.Process().children()
        alive = sum("LokyProcess" in " ".join(child.cmdline()) for child in children)
        list(pids)
        return alive

    with Workers(3) as pool:
        assert processes(pool, memory=100) == 2
        assert processes(pool) == 3
        assert processes(pool, memory=300) == 0  # the tasks run here
