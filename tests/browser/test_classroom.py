"""The load script's visitors, a few and briefly. How fast they are answered is the benchmark's business."""

import asyncio
import random
from concurrent.futures import ThreadPoolExecutor

from benchmarks import classroom


def test_several_visitors_move_sliders_at_once(server):
    async def visit(seat):
        async with classroom.visiting(server, classroom.LINK) as visitor:
            await visitor.rerun()
            addresses = [visitor.query]
            for slider in visitor.widgets("slider")[:2]:
                await visitor.rerun(classroom.moved(slider, random.Random(seat)))
                addresses.append(visitor.query)
            return len(set(addresses)), len(visitor.widgets("plotly_chart"))

    async def together():
        return await asyncio.gather(*map(visit, range(6)))

    # Playwright has this thread's event loop.
    with ThreadPoolExecutor(1) as thread:
        assert thread.submit(asyncio.run, together()).result() == [(3, 2)] * 6
