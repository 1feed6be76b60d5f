"""Usage: python python_2.py URL SCENARIO_FILE

The client tries 2026-07-28 first, and falls back to the 2025 handshake.
"""

import asyncio
import sys

from mcp import Client
from mcp.client.sse import sse_client

from scenario import Scenario


async def main(url, scenario):
    uses_sse = url.endswith("/sse")
    async with Client(
        sse_client(url) if uses_sse else url,
        mode="legacy" if uses_sse else "auto",
        sampling_callback=scenario.on_sampling,
        logging_callback=scenario.on_log,
    ) as client:
        await scenario.run(client, client.protocol_version)


asyncio.run(main(sys.argv[1], Scenario(sys.argv[2])))
