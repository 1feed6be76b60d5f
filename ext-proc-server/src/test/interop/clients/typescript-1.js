// Usage: node typescript-1.js URL SCENARIO_FILE
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { SSEClientTransport } from "@modelcontextprotocol/sdk/client/sse.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import {
  CreateMessageRequestSchema,
  LoggingMessageNotificationSchema,
} from "@modelcontextprotocol/sdk/types.js";
import * as scenario from "./scenario.js";

const client = new Client(scenario.identity, { capabilities: scenario.capabilities });
client.setRequestHandler(CreateMessageRequestSchema, scenario.onSampling);
client.setNotificationHandler(LoggingMessageNotificationSchema, scenario.onLog);

const Transport = scenario.usesSse ? SSEClientTransport : StreamableHTTPClientTransport;
const transport = new Transport(scenario.endpoint);
await client.connect(transport);
await scenario.runScenario(
  client,
  (params, options) => client.callTool(params, undefined, options),
  transport.protocolVersion,
);
