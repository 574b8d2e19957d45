"""A class at once, over Streamlit's own websocket, against a server that this script starts on loopback.

Everyone opens one link within five seconds. Then each moves a slider about every ten seconds, while one more visitor
keeps the largest study that the studio allows running. A response lasts until the whole page has been sent.
"""

import argparse
import asyncio
import random
import statistics
import sys
import time
from dataclasses import dataclass, field

import numpy as np
import psutil
from streamlit.proto.Slider_pb2 import Slider
from streamlit.proto.WidgetStates_pb2 import WidgetState

from benchmarks.serving import KEIRYO, serving
from benchmarks.visitor import Visitor, visiting

LINK = "/iv?experiment=weak-instruments&n=100&seed=1&lang=ja"
ARRIVAL_SECONDS, PAUSE_SECONDS = 5, 10
TARGET_SECONDS, TARGET_MEGABYTES, MOST_DRIFT = 2, 1500, 1.1


@dataclass
class Log:
    openings: list[float] = field(default_factory=list)
    moves: list[float] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    megabytes: list[float] = field(default_factory=list)
    yardsticks: list[float] = field(default_factory=list)
    studies: int = 0


def moved(slider: Slider, rng: random.Random) -> WidgetState:
    """One to three notches either way."""
    notches = list(slider.options) or np.arange(slider.min, slider.max + slider.step / 2, slider.step).round(6).tolist()
    if slider.options:
        now = notches.index(slider.raw_value[0]) if slider.raw_value else int(slider.default[0])
    else:
        now = round(((slider.value or slider.default)[0] - slider.min) / slider.step)
    value = notches[rng.choice([to for to in range(now - 3, now + 4) if to != now and 0 <= to < len(notches)])]
    state = WidgetState(id=slider.id)
    (state.string_array_value if slider.options else state.double_array_value).data.append(value)
    return state


async def student(address: str, link: str, rng: random.Random, ends: float, log: Log) -> None:
    await asyncio.sleep(rng.uniform(0, ARRIVAL_SECONDS))
    async with visiting(address, link) as visitor:
        log.openings.append(await visitor.rerun())
        while time.monotonic() + (pause := PAUSE_SECONDS * rng.uniform(0.5, 1.5)) < ends:
            await asyncio.sleep(pause)
            before, sliders = visitor.query, [each for each in visitor.widgets("slider") if ":reps:" not in each.id]
            log.moves.append(await visitor.rerun(moved(rng.choice(sliders), rng)))
            # Controls that clash get an explanation in place of the charts.
            if visitor.query == before or not (visitor.widgets("plotly_chart") or visitor.widgets("alert")):
                log.errors.append(f"No answer to a move from {before}")


async def instructor(address: str, ends: float, log: Log) -> None:
    async with visiting(address, "/studio?lang=en") as visitor:
        await visitor.rerun()
        reps = next(each for each in visitor.widgets("number_input") if each.label == "Replications")
        await visitor.rerun(WidgetState(id=reps.id, double_value=83_000))
        while time.monotonic() < ends:
            await _run_study(visitor, ends)
            log.studies += 1


async def _run_study(visitor: Visitor, ends: float) -> None:
    run = next(each for each in visitor.widgets("button") if each.label == "Run the study")
    await visitor.rerun(WidgetState(id=run.id, trigger_value=True))
    if not visitor.widgets("progress"):
        raise RuntimeError("The study did not start.")
    while time.monotonic() < ends and not visitor.widgets("plotly_chart"):
        await asyncio.sleep(0.5)
        await visitor.rerun(polling=True)


async def watch_memory(pid: int, ends: float, log: Log) -> None:
    server = psutil.Process(pid)
    while time.monotonic() < ends:
        processes = [process.as_dict(["memory_info"]) for process in (server, *server.children())]
        log.megabytes.append(sum(each["memory_info"].rss for each in processes if each["memory_info"]) / 1e6)
        await asyncio.sleep(1)


async def watch_speed(ends: float, log: Log) -> None:
    """The processor time of a fixed loop. A shared host can slow the cores without reporting that it took any."""
    while time.monotonic() < ends:
        began = time.thread_time()
        sum(number * number for number in range(50_000))
        log.yardsticks.append(time.thread_time() - began)
        await asyncio.sleep(1)


async def hold_class(address: str, pid: int, options: argparse.Namespace) -> Log:
    # The lecturer has the lesson open, but at another seed, so the class finds nothing computed.
    async with visiting(address, options.link + "&seed=0") as lecturer:
        await lecturer.rerun()
    log, ends = Log(), time.monotonic() + options.seconds
    people = [student(address, options.link, random.Random(seat), ends, log) for seat in range(options.visitors)]
    others = [watch_memory(pid, ends, log), watch_speed(ends, log)]
    others += [] if options.no_study else [instructor(address, ends, log)]
    outcomes = await asyncio.gather(*people, *others, return_exceptions=True)
    log.errors += [repr(outcome) for outcome in outcomes if outcome]
    return log


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--visitors", type=int, default=60)
    parser.add_argument("--seconds", type=int, default=300)
    parser.add_argument("--link", default=LINK, help="a lesson's path and parameters (default: %(default)s)")
    parser.add_argument("--no-study", action="store_true")
    options = parser.parse_args()
    with serving(KEIRYO) as (address, pid):
        psutil.cpu_times_percent()
        log = asyncio.run(hold_class(address, pid, options))
        load = psutil.cpu_times_percent()
    print(f"processors idle {load.idle:.0f}%, taken by a virtual machine's host {getattr(load, 'steal', 0):.0f}%")
    print(f"yardstick: mean {1000 * statistics.mean(log.yardsticks):.1f} ms, best {1000 * min(log.yardsticks):.1f} ms")
    times = {"openings": log.openings, "moves": log.moves, "all": log.openings + log.moves}
    for name, seconds in times.items():
        median, high, most = np.quantile(seconds or [np.nan], [0.5, 0.95, 1])
        print(f"{name:9}{len(seconds):6}  median {median:.2f} s, 95% within {high:.2f} s, longest {most:.2f} s")
    fifths = [statistics.median(part) for part in np.array_split(log.megabytes, 5)]
    print(
        f"memory by fifths of the run: {', '.join(f'{mb:.0f}' for mb in fifths)} MB; peak {max(log.megabytes):.0f} MB"
    )
    print(f"studies begun: {log.studies}; errors: {len(log.errors)}", *log.errors[:5], sep="\n")
    level = max(log.megabytes) < TARGET_MEGABYTES and fifths[-1] < MOST_DRIFT * fifths[-2]
    return int(bool(log.errors) or not level or not np.quantile(times["all"], 0.95) <= TARGET_SECONDS)


if __name__ == "__main__":
    sys.exit(main())
