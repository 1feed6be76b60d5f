// Runs a scenario on a TypeScript client. Scenario.java describes the steps and the report.
import { readFileSync } from "node:fs";

const [url, scenarioFile] = process.argv.slice(-2);

export const endpoint = new URL(url);
export const usesSse = endpoint.pathname === "/sse";
export const identity = { name: "sluice-interop", version: "1.0.0" };
export const capabilities = { sampling: {} };

const { timeoutSeconds, steps } = JSON.parse(readFileSync(scenarioFile, "utf8"));
const timeout = timeoutSeconds * 1000;
let current;
let started;

function report(entry) {
  console.log(JSON.stringify(entry));
}

export function onSampling({ params }) {
  report({ step: current.step, sampled: params.messages[0].content.text });
  return { role: "assistant", model: "fixed", content: { type: "text", text: current.answer } };
}

export function onLog({ params }) {
  report({ step: "logs", log: params });
}

async function listTools(client) {
  const tools = [];
  let cursor;
  do {
    const page = await client.listTools(cursor === undefined ? {} : { cursor }, { timeout });
    tools.push(...page.tools);
    cursor = page.nextCursor;
  } while (cursor !== undefined);
  return { tools };
}

function perform(client, callTool, { step, action, name, arguments: values }) {
  const params = { name, arguments: values };
  const call = (onProgress) =>
    callTool(params, {
      timeout,
      onprogress(progress) {
        report({ step, progress });
        onProgress?.({});
      },
    });
  switch (action) {
    case "list":
      return listTools(client);
    case "prompt":
      return client.getPrompt(params, { timeout });
    case "call":
      return call();
    case "start":
      return new Promise((resolve, reject) => {
        started = call(resolve);
        started.then(resolve, reject);
      });
    case "finish":
      return started;
    default:
      throw new Error(`unknown action ${action}`);
  }
}

export async function runScenario(client, callTool, protocolVersion) {
  report({ step: "connect", result: { protocolVersion } });
  for (current of steps) {
    try {
      report({ step: current.step, result: await perform(client, callTool, current) });
    } catch ({ code, message, data }) {
      report({ step: current.step, error: { code, message, data } });
    }
  }
  await client.close();
  // A call that was started and never finished still has a timer running.
  process.exit(0);
}
