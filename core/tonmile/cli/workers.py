"""A long fleet on two cores. A third would gain little, since one process still reads and writes every row."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ProcessPoolExecutor

from tonmile.fleet.results import Fleet, ShipResult
from tonmile.fleet.ship_list import Row

WORKERS = 2
FEWEST_SHIPS = 5_000

_fleet: Fleet


def results_of(fleet: Fleet) -> Iterator[list[ShipResult]]:
    """The same batches as `fleet.results()`, in the same order."""
    pool = _pool(fleet)
    if pool is None:
        yield from fleet.results()
        return
    with pool:
        waiting: deque[Future[list[ShipResult]]] = deque()
        for rows in fleet.table.rows():
            waiting.append(pool.submit(_calculate, rows))
            if len(waiting) > 2 * WORKERS:
                yield waiting.popleft().result()
        yield from (each.result() for each in waiting)


def _pool(fleet: Fleet) -> ProcessPoolExecutor | None:
    """Only where a process can be forked safely. Elsewhere a worker would start the caller's script again."""
    if sys.platform != "linux" or fleet.table.count < FEWEST_SHIPS:
        return None
    if len(os.sched_getaffinity(0)) < WORKERS or threading.active_count() > 1:
        return None
    try:
        return ProcessPoolExecutor(WORKERS, multiprocessing.get_context("fork"), _start, (fleet,))
    except (OSError, NotImplementedError):
        return None


def _start(fleet: Fleet) -> None:
    global _fleet
    _fleet = fleet
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _calculate(rows: list[Row]) -> list[ShipResult]:
    return list(map(_fleet.result, rows))
