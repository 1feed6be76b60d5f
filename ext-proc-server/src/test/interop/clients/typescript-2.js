// Usage: node typescript-2.js [auto] URL SCENARIO_FILE
// With "auto" the client tries 2026-07-28 first, and falls back to the 2025 handshake.
import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import * as scenario from "./scenario.js";

const mode = process.argv.slice(2, -2)[0];
const client = new Client(scenario.identity, {
  capabilities: scenario.capabilities,
  ...(mode && { versionNegotiation: { mode } }),
});
client.setRequestHandler("sampling/createMessage", scenario.onSampling);
client.setNotificationHandler("notifications/message", scenario.onLog);

await client.connect(new StreamableHTTPClientTransport(scenario.endpoint));
await scenario.runScenario(
  client,
  (params, options) => client.callTool(params, options),
  client.getNegotiatedProtocolVersion(),
);
