"""Lets a long job stop and go on later, since a web worker cannot be interrupted.

The job wraps its costly calls in `piece`. When time is up it is abandoned, and is later run again from its start, with
the finished pieces answered from memory. So it must ask for the same pieces in the same order, and change nothing else.
"""

from collections.abc import Callable, Generator, Iterable
from contextvars import ContextVar
from time import monotonic
from typing import Any, Generic, TypeVar, cast

T = TypeVar("T")
Item = TypeVar("Item")
# Work that yields wherever it can be left for a while, and returns its result.
Stepwise = Generator[None, None, T]
_BEGUN = object()


class Unfinished(Exception):  # noqa: N818  It is no error.
    pass


class Job:
    """Each slice finishes at least one piece, so the job ends however short the slices are."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._pieces: list[tuple[object, Any]] = []
        self._next, self._deadline, self._has_gained = 0, 0.0, False

    def go_on(self, work: Callable[[], T]) -> T:
        self._next, self._deadline, self._has_gained = 0, 0.0, False
        token = _running.set(self)
        try:
            return work()
        finally:
            _running.reset(token)

    def piece(self, name: object, work: Callable[[], T]) -> T:
        place, self._next = self._next, self._next + 1
        if place < len(self._pieces) and self._pieces[place][0] == name:
            if self._pieces[place][1] is not _BEGUN:
                return cast("T", self._pieces[place][1])
        else:
            self._stop_if_late()
            self._pieces[place:] = [(name, _BEGUN)]
        found = work()
        # The pieces inside this one are no longer needed.
        self._pieces[place:] = [(name, found)]
        self._next, self._has_gained = place + 1, True
        return found

    def pause(self) -> None:
        self._stop_if_late()
        self._has_gained = True

    def _stop_if_late(self) -> None:
        """The time counts from the first new work."""
        self._deadline = self._deadline or monotonic() + self._seconds
        if self._has_gained and monotonic() >= self._deadline:
            raise Unfinished


_running: ContextVar[Job | None] = ContextVar("job", default=None)


def piece(name: object, work: Callable[[], T]) -> T:
    """Outside a job it only calls `work`."""
    job = _running.get()
    return job.piece(name, work) if job else work()


def pause() -> None:
    """The job may stop here. For a piece's result that itself remembers the work that follows."""
    if job := _running.get():
        job.pause()


class Resumable(Generic[T]):
    """Stepwise work that keeps its place when a job stops, and then its result. After an error it starts anew."""

    def __init__(self, start: Callable[[], Stepwise[T]]) -> None:
        self._start = start
        self._steps: Stepwise[T] | None = None
        self._result: list[T] = []

    def finish(self) -> T:
        while not self._result:
            pause()
            steps, self._steps = self._steps or self._start(), None
            # A stop within a step would end the generator.
            token = _running.set(None)
            try:
                next(steps)
                self._steps = steps
            except StopIteration as end:
                self._result = [end.value]
            finally:
                _running.reset(token)
        return self._result[0]


def in_steps(name: object, start: Callable[[], Stepwise[T]]) -> T:
    return piece(name, lambda: Resumable(start)).finish()


def each_in_steps(name: object, work: Callable[[Item], T], items: Iterable[Item]) -> list[T]:
    return in_steps(name, lambda: collected(map(work, items)))


def collected(items: Iterable[T]) -> Stepwise[list[T]]:
    found = []
    for each in items:
        found.append(each)
        yield
    return found
