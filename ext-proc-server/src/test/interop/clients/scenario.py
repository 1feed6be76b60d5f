"""Runs a scenario on a Python client. Scenario.java describes the steps and the report."""

import asyncio
import json
from pathlib import Path

from mcp import types


def report(step, **entry):
    print(json.dumps({"step": step, **entry}), flush=True)


def as_json(model):
    return model.model_dump(mode="json", by_alias=True, exclude_none=True)


def describe(failure):
    error = getattr(failure, "error", None)
    return as_json(error) if isinstance(error, types.ErrorData) else {"message": repr(failure)}


class Scenario:
    def __init__(self, file):
        scenario = json.loads(Path(file).read_text(encoding="utf-8"))
        self._timeout = scenario["timeoutSeconds"]
        self._steps = scenario["steps"]
        self._current = None
        self._started = None

    async def on_sampling(self, _context, params):
        report(self._current["step"], sampled=params.messages[0].content.text)
        answer = types.TextContent(type="text", text=self._current["answer"])
        return types.CreateMessageResult(role="assistant", model="fixed", content=answer)

    async def on_log(self, params):
        report("logs", log=as_json(params))

    async def run(self, client, protocol_version):
        report("connect", result={"protocolVersion": protocol_version})
        for step in self._steps:
            self._current = step
            try:
                async with asyncio.timeout(self._timeout):
                    report(step["step"], result=await self._perform(client, step))
            except Exception as failure:
                report(step["step"], error=describe(failure))
        if self._started:
            self._started.cancel()

    async def _perform(self, client, step):
        match step["action"]:
            case "list":
                return await self._list_tools(client)
            case "prompt":
                return as_json(await client.get_prompt(step["name"], step["arguments"]))
            case "call":
                return await self._call(client, step, asyncio.Event())
            case "start":
                progressed = asyncio.Event()
                self._started = asyncio.create_task(self._call(client, step, progressed))
                await progressed.wait()
                return {}
            case "finish":
                return await self._started
            case unknown:
                raise ValueError(f"unknown action {unknown}")

    @staticmethod
    async def _list_tools(client):
        page = as_json(await client.list_tools())
        tools = page["tools"]
        while "nextCursor" in page:
            page = as_json(await client.list_tools(cursor=page["nextCursor"]))
            tools += page["tools"]
        return {"tools": tools}

    @staticmethod
    async def _call(client, step, progressed):
        async def on_progress(progress, _total, message):
            report(step["step"], progress={"progress": progress, "message": message})
            progressed.set()

        return as_json(
            await client.call_tool(step["name"], step["arguments"], progress_callback=on_progress)
        )
