import threading

import pytest

from lessons.ui import turns


@pytest.fixture(autouse=True)
def one_at_a_time(monkeypatch):
    monkeypatch.setattr(turns, "_free", threading.Semaphore(1))
    monkeypatch.setattr(turns, "SLICE_SECONDS", -1)


def visitor(log):
    def visit():
        with turns.turn():
            log.append("quick")

    return threading.Thread(target=visit)


def test_slow_work_lets_a_waiting_page_in_between_its_steps(monkeypatch):
    monkeypatch.setattr(turns, "LONGEST_WAIT_SECONDS", 60)
    other = visitor(log := [])
    with turns.turn():
        other.start()
        while not turns._queue.locked():
            other.join(0.001)
        log.append("first step")
        turns.give_way()
        log.append("second step")
    assert log == ["first step", "quick", "second step"]


def test_a_page_that_never_gives_way_stops_nobody_and_a_fault_frees_its_turn(monkeypatch):
    monkeypatch.setattr(turns, "LONGEST_WAIT_SECONDS", 0.01)
    other = visitor(log := [])
    with pytest.raises(ZeroDivisionError), turns.turn():
        other.start()
        other.join()
        raise ZeroDivisionError
    assert log == ["quick"] and turns._free.acquire(blocking=False) and not turns._free.acquire(blocking=False)
