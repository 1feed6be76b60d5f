"""Usage: python python_1.py URL SCENARIO_FILE"""

import asyncio
import sys

from mcp import ClientSession
from mcp.client.sse import sse_client
from mcp.client.streamable_http import streamable_http_client

from scenario import Scenario


async def main(url, scenario):
    transport = sse_client if url.endswith("/sse") else streamable_http_client
    async with (
        transport(url) as (read, write, *_),
        ClientSession(
            read, write, sampling_callback=scenario.on_sampling, logging_callback=scenario.on_log
        ) as session,
    ):
        handshake = await session.initialize()
        await scenario.run(session, handshake.protocolVersion)


asyncio.run(main(sys.argv[1], Scenario(sys.argv[2])))
