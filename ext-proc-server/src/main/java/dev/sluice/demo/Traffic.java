package dev.sluice.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.sluice.config.Address;
import dev.sluice.demo.Script.Call;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** Plays the {@link Script} through the gateway, at about two calls a second. */
final class Traffic implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Duration ROUTINE_PAUSE = Duration.ofMillis(500);
  private static final Duration HELD_BACK_PAUSE = Duration.ofSeconds(15);
  private static final Duration INCIDENT_PAUSE = Duration.ofSeconds(25);
  private static final Duration DEPLOYMENT_PAUSE = Duration.ofSeconds(3);

  private interface Step {
    void run() throws IOException, InterruptedException;
  }

  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicInteger ids = new AtomicInteger();
  private final AtomicInteger deployments = new AtomicInteger();
  private final Address gateway;
  private final Map<String, String> apiKeys;

  /**
   * Sends nothing yet.
   *
   * @param apiKeys by agent
   */
  Traffic(Address gateway, Map<String, String> apiKeys) {
    this.gateway = gateway;
    this.apiKeys = apiKeys;
  }

  void listTools(Service service) throws IOException, InterruptedException {
    send(Script.userOf(service), service, "tools/list", Map.of());
  }

  /** Makes every call of the script at once, so that no page is empty, and then goes on slowly. */
  void start() throws IOException, InterruptedException {
    repeat(Duration.ZERO, DEPLOYMENT_PAUSE, this::deploy);
    sendAll(Script.ROUTINE);
    for (int leak = 0; leak < Script.LEAKS; leak++) {
      send(Script.LEAK);
    }
    sendAll(Script.ROUTINE);
    sendAll(Script.HELD_BACK);
    sendAll(Script.ROUTINE);
    sendAll(Script.INCIDENTS);
    sendAll(Script.ROUTINE);
    cycle(ROUTINE_PAUSE, Script.ROUTINE);
    cycle(HELD_BACK_PAUSE, Script.HELD_BACK);
    cycle(INCIDENT_PAUSE, Script.INCIDENTS);
  }

  /** Sends the same call for as long as its approval is pending. */
  private void deploy() throws IOException, InterruptedException {
    if (!send(Script.deployment(deployments.get())).contains(" is pending")) {
      deployments.incrementAndGet();
    }
  }

  private void cycle(Duration pause, List<Call> calls) {
    AtomicInteger turn = new AtomicInteger();
    repeat(pause, pause, () -> send(calls.get(turn.getAndUpdate(at -> (at + 1) % calls.size()))));
  }

  private void repeat(Duration delay, Duration pause, Step step) {
    long millis = pause.toMillis();
    threads.execute(
        () -> {
          try {
            Thread.sleep(delay.toMillis());
            while (!threads.isShutdown()) {
              attempt(step);
              Thread.sleep(ThreadLocalRandom.current().nextLong(millis / 2, millis * 3 / 2));
            }
          } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
          }
        });
  }

  private static void attempt(Step step) throws InterruptedException {
    try {
      step.run();
    } catch (IOException cutOff) {
      // An operator may cut a call, and an agent then carries on.
    }
  }

  private void sendAll(List<Call> calls) throws IOException, InterruptedException {
    for (Call call : calls) {
      send(call);
    }
  }

  private String send(Call call) throws IOException, InterruptedException {
    Map<String, Object> params = Map.of("name", call.tool(), "arguments", call.arguments());
    return send(call.agent(), call.service(), "tools/call", params);
  }

  private String send(String agent, Service service, String method, Map<String, Object> params)
      throws IOException, InterruptedException {
    JsonNode body =
        JSON.createObjectNode()
            .put("jsonrpc", "2.0")
            .put("id", ids.incrementAndGet())
            .put("method", method)
            .set("params", JSON.valueToTree(params));
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://" + gateway + service.prefix() + "mcp"))
            .timeout(Duration.ofMinutes(1))
            .header("Authorization", "Bearer " + apiKeys.get(agent))
            .header("Content-Type", "application/json")
            .header("Accept", "application/json, text/event-stream")
            .POST(HttpRequest.BodyPublishers.ofString(body.toString()))
            .build();
    return client.send(request, HttpResponse.BodyHandlers.ofString()).body();
  }

  @Override
  public void close() {
    threads.shutdownNow();
    var unused = Uninterruptibles.awaitTerminationUninterruptibly(threads, Duration.ofSeconds(5));
  }
}
