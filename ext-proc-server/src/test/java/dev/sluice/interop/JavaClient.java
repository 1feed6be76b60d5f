package dev.sluice.interop;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.interop.Scenario.Step;
import io.modelcontextprotocol.client.McpClient;
import io.modelcontextprotocol.client.McpSyncClient;
import io.modelcontextprotocol.client.transport.HttpClientSseClientTransport;
import io.modelcontextprotocol.client.transport.HttpClientStreamableHttpTransport;
import io.modelcontextprotocol.spec.McpClientTransport;
import io.modelcontextprotocol.spec.McpError;
import io.modelcontextprotocol.spec.McpSchema.CallToolRequest;
import io.modelcontextprotocol.spec.McpSchema.ClientCapabilities;
import io.modelcontextprotocol.spec.McpSchema.CreateMessageRequest;
import io.modelcontextprotocol.spec.McpSchema.CreateMessageResult;
import io.modelcontextprotocol.spec.McpSchema.GetPromptRequest;
import io.modelcontextprotocol.spec.McpSchema.ProgressNotification;
import io.modelcontextprotocol.spec.McpSchema.Role;
import io.modelcontextprotocol.spec.McpSchema.TextContent;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Runs a scenario on the official Java client, as the programs do on theirs. */
final class JavaClient {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final List<String> lines = new CopyOnWriteArrayList<>();
  private final Map<Object, CompletableFuture<Object>> firstProgress = new ConcurrentHashMap<>();
  private final ExecutorService background = Executors.newCachedThreadPool();
  private final Scenario scenario;
  private volatile Step current;
  private CompletableFuture<Object> started;

  JavaClient(Scenario scenario) {
    this.scenario = scenario;
  }

  Report run(URI endpoint) {
    Duration timeout = Duration.ofSeconds(scenario.timeoutSeconds());
    try (McpSyncClient client =
        McpClient.sync(transport(endpoint))
            .initializationTimeout(timeout)
            .requestTimeout(timeout)
            .capabilities(ClientCapabilities.builder().sampling().build())
            .enableCallToolSchemaCaching(true)
            .sampling(this::onSampling)
            .progressConsumer(this::onProgress)
            .loggingConsumer(log -> report("logs", "log", log))
            .build()) {
      report("connect", "result", client.initialize());
      for (Step step : scenario.steps()) {
        current = step;
        try {
          report(step.step(), "result", perform(client, step));
        } catch (RuntimeException failure) {
          report(step.step(), "error", describe(failure));
        }
      }
    } finally {
      background.shutdownNow();
    }
    return new Report(String.join("\n", lines));
  }

  @SuppressWarnings("deprecation") // The 2024 transport is deprecated, and still in use.
  private static McpClientTransport transport(URI endpoint) {
    String origin = endpoint.resolve("/").toString();
    return endpoint.getPath().equals("/sse")
        ? HttpClientSseClientTransport.builder(origin).build()
        : HttpClientStreamableHttpTransport.builder(origin).build();
  }

  private Object perform(McpSyncClient client, Step step) {
    return switch (step.action()) {
      case "list" -> client.listTools();
      case "prompt" ->
          client.getPrompt(
              GetPromptRequest.builder(step.name()).arguments(step.arguments()).build());
      case "call" -> call(client, step);
      case "start" -> {
        CompletableFuture<Object> progressed = new CompletableFuture<>();
        firstProgress.put(step.step(), progressed);
        started = CompletableFuture.supplyAsync(() -> call(client, step), background);
        yield CompletableFuture.anyOf(progressed, started).join();
      }
      case "finish" -> started.join();
      default -> throw new IllegalArgumentException("unknown action " + step.action());
    };
  }

  private static Object call(McpSyncClient client, Step step) {
    return client.callTool(
        CallToolRequest.builder(step.name())
            .arguments(step.arguments())
            .progressToken(step.step())
            .build());
  }

  private CreateMessageResult onSampling(CreateMessageRequest request) {
    report(current.step(), "sampled", ((TextContent) request.messages().get(0).content()).text());
    return CreateMessageResult.builder(Role.ASSISTANT, current.answer(), "fixed").build();
  }

  private void onProgress(ProgressNotification progress) {
    report(progress.progressToken().toString(), "progress", progress);
    CompletableFuture<Object> waiting = firstProgress.remove(progress.progressToken());
    if (waiting != null) {
      waiting.complete(Map.of());
    }
  }

  private static Object describe(RuntimeException failure) {
    return failure instanceof McpError error
        ? error.getJsonRpcError()
        : Map.of("message", McpError.aggregateExceptionMessages(failure));
  }

  private void report(String step, String kind, Object value) {
    lines.add(JSON.valueToTree(Map.of("step", step, kind, value)).toString());
  }
}
