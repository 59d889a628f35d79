import pytest

from tonmile.working.slices import Job, Resumable, Unfinished, piece


def test_a_job_does_each_piece_once_however_often_it_is_stopped():
    done, job, stops = [], Job(0), 0

    def square(n):
        return piece(n, lambda: done.append(n) or n * n)

    def work():
        return square(1) + piece("inner", lambda: square(2) + square(3)) + square(4)

    while True:
        try:
            total = job.go_on(work)
            break
        except Unfinished:
            stops += 1
    assert (total, done, stops) == (30, [1, 2, 3, 4], 3)


def test_stepwise_work_starts_anew_after_an_error():
    attempts = []

    def work():
        attempts.append(None)
        yield
        return 6 / (len(attempts) - 1)

    resumable = Resumable(work)
    with pytest.raises(ZeroDivisionError):
        resumable.finish()
    assert (resumable.finish(), resumable.finish(), len(attempts)) == (6, 6, 2)
