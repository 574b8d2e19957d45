"""A browser's side of Streamlit's protocol, without the drawing."""

import asyncio
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import ClientConnection, connect

PATIENCE_SECONDS = 60


class Visitor:
    def __init__(self, connection: ClientConnection, link: str) -> None:
        self.page, _, self.query = link.removeprefix("/").partition("?")
        self._connection = connection
        self._elements: dict[tuple[int, ...], Any] = {}
        self._script = self._fragment = ""

    def widgets(self, kind: str) -> list[Any]:
        return [getattr(element, kind) for element in self._elements.values() if element.WhichOneof("type") == kind]

    async def rerun(self, *changes: WidgetState, polling: bool = False) -> float:
        """Seconds until the page is whole. `polling` reruns only the part that asked to be refreshed."""
        request = BackMsg()
        state = request.rerun_script
        state.page_name, state.page_script_hash, state.query_string = self.page, self._script, self.query
        state.widget_states.widgets.extend(changes)
        if polling:
            state.fragment_id, state.is_auto_rerun = self._fragment, True
        self._elements, started = {}, time.monotonic()
        async with asyncio.timeout(PATIENCE_SECONDS):
            await self._connection.send(request.SerializeToString())
            while not self._read(ForwardMsg.FromString(await self._connection.recv(decode=False))):
                pass
        for fault in self.widgets("exception"):
            raise RuntimeError(f"{fault.type}: {fault.message}")
        return time.monotonic() - started

    def _read(self, message: ForwardMsg) -> bool:
        """Whether it ends the run."""
        match message.WhichOneof("type"):
            case "delta" if message.delta.HasField("new_element"):
                self._elements[tuple(message.metadata.delta_path)] = message.delta.new_element
            case "page_info_changed":
                self.query = message.page_info_changed.query_string
            case "navigation":
                self._script = message.navigation.page_script_hash
            case "auto_rerun":
                self._fragment = message.auto_rerun.fragment_id
            case "script_finished":
                return message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN
        return False


@asynccontextmanager
async def visiting(address: str, link: str) -> AsyncIterator[Visitor]:
    stream = address.replace("http", "ws", 1) + "/_stcore/stream"
    async with connect(
        stream, proxy=None, max_size=None, open_timeout=PATIENCE_SECONDS, ping_interval=None
    ) as connection:
        yield Visitor(connection, link)
