// The sample server on $PORT, in three eras of the protocol: stateless 2026 and 2025 sessions at
// /mcp, and the 2024 transport at /sse.
import { randomUUID } from "node:crypto";
import { createServer } from "node:http";
import {
  localhostHostValidation,
  localhostOriginValidation,
  toNodeHandler,
} from "@modelcontextprotocol/node";
import { SSEServerTransport } from "@modelcontextprotocol/sdk/server/sse.js";
import {
  createMcpHandler,
  isLegacyRequest,
  WebStandardStreamableHTTPServerTransport,
} from "@modelcontextprotocol/server";
import { createSampleServer } from "./sample-features.js";

const stateless = createMcpHandler(createSampleServer, { legacy: "reject" });
const sessions = new Map();
const streams = new Map();

async function serveSession(request) {
  const id = request.headers.get("mcp-session-id");
  if (id) {
    return sessions.get(id)?.handleRequest(request) ?? new Response(null, { status: 404 });
  }
  const transport = new WebStandardStreamableHTTPServerTransport({
    sessionIdGenerator: randomUUID,
    onsessioninitialized: (newId) => sessions.set(newId, transport),
    onsessionclosed: (oldId) => sessions.delete(oldId),
  });
  await createSampleServer().connect(transport);
  return transport.handleRequest(request);
}

const serveStreamable = toNodeHandler({
  fetch: async (request) =>
    (await isLegacyRequest(request)) ? serveSession(request) : stateless.fetch(request),
});

function openStream(response) {
  const transport = new SSEServerTransport("/message", response);
  streams.set(transport.sessionId, transport);
  response.on("close", () => streams.delete(transport.sessionId));
  return createSampleServer().connect(transport);
}

const guards = [localhostHostValidation(), localhostOriginValidation()];

createServer((request, response) => {
  if (!guards.every((allows) => allows(request, response))) {
    return;
  }
  const { pathname, searchParams } = new URL(request.url, "http://127.0.0.1");
  const stream = streams.get(searchParams.get("sessionId"));
  if (pathname === "/mcp") {
    serveStreamable(request, response);
  } else if (pathname === "/sse") {
    openStream(response);
  } else if (pathname === "/message" && stream) {
    stream.handlePostMessage(request, response);
  } else {
    response.writeHead(404).end();
  }
}).listen(Number(process.env.PORT), "127.0.0.1");
