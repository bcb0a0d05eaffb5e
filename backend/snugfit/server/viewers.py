"""Sends a run's messages down a websocket."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import suppress

from starlette.websockets import WebSocket, WebSocketDisconnect

from snugfit.runtime.telemetry import Message


async def show(socket: WebSocket, messages: AsyncIterator[Message]) -> None:
    """Closes the socket after the last message. Whatever the viewer sends is read and dropped."""

    async def send() -> None:
        with suppress(WebSocketDisconnect):
            async for message in messages:
                await socket.send_text(message.model_dump_json())
                # Sending suspends only once buffers fill, and a long backlog must not keep a Stop waiting.
                await asyncio.sleep(0)
            await socket.close()

    await socket.accept()
    sending = asyncio.create_task(send())
    try:
        while (await socket.receive())["type"] != "websocket.disconnect":
            pass
    finally:
        sending.cancel()
