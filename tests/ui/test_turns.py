import threading

import pytest

from lessons.ui import turns


@pytest.fixture(autouse=True)
def one_at_a_time(monkeypatch):
    monkeypatch.setattr(turns, "QUEUE", turns.Queue(1))
    monkeypatch.setattr(turns, "SLICE_SECONDS", -1)


def visitor(log, name="quick"):
    def visit():
        with turns.turn():
            log.append(name)

    return threading.Thread(target=visit)


def test_slow_work_lets_a_waiting_page_in_between_its_steps(monkeypatch):
    monkeypatch.setattr(turns, "LONGEST_STANDSTILL_SECONDS", 60)
    other = visitor(log := [])
    with turns.turn():
        other.start()
        while not turns.QUEUE.waiting:
            other.join(0.001)
        log.append("first step")
        turns.give_way()
        log.append("second step")
    assert log == ["first step", "quick", "second step"]


def test_a_page_that_never_gives_way_stops_nobody_and_a_fault_frees_its_turn(monkeypatch):
    monkeypatch.setattr(turns, "LONGEST_STANDSTILL_SECONDS", 0.01)
    other = visitor(log := [])
    with pytest.raises(ZeroDivisionError), turns.turn():
        other.start()
        other.join()
        raise ZeroDivisionError
    assert log == ["quick"] and turns.QUEUE.free == 1 and not turns.QUEUE.waiting


def test_a_long_queue_is_served_in_order(monkeypatch):
    monkeypatch.setattr(turns, "LONGEST_STANDSTILL_SECONDS", 60)
    log = []
    others = [visitor(log, seat) for seat in range(20)]
    with turns.turn():
        for seat, other in enumerate(others):
            other.start()
            while len(turns.QUEUE.waiting) <= seat:
                other.join(0.001)
    for other in others:
        other.join()
    assert log == list(range(20)) and turns.QUEUE.free == 1
