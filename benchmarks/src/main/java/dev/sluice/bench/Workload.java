package dev.sluice.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.config.Address;
import dev.sluice.testkit.Checkout;
import dev.sluice.testkit.Envoy;
import dev.sluice.testkit.LocalProgram;
import dev.sluice.testkit.Loopback;
import dev.sluice.testkit.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Calls of 1 KB with results of 1 KB: the server that answers them, and the client that makes them.
 */
final class Workload implements AutoCloseable {
  static final int CONNECTIONS = 32;
  static final int MANY_CONNECTIONS = 128;
  static final List<String> TOOLS = IntStream.range(0, 10).mapToObj(n -> "tool_" + n).toList();
  private static final int DISTINCT_CALLS = 500;
  private static final int TEXT_LENGTH = 920;
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Scratch scratch = new Scratch();
  private final int port = Loopback.freePort();
  private final List<String> calls;
  private final String answer;
  private final List<String> wrkArguments;
  private final Envoy upstream;

  Workload() throws IOException {
    Prose prose = new Prose();
    calls =
        IntStream.range(0, DISTINCT_CALLS)
            .mapToObj(n -> call(TOOLS.get(n % TOOLS.size()), prose.next(TEXT_LENGTH)))
            .toList();
    answer = result(prose.next(TEXT_LENGTH));
    wrkArguments =
        List.of(
            "--script",
            scratch.write("load.lua", resource("load.lua")).toString(),
            "--",
            scratch.write("calls.jsonl", String.join("\n", calls)).toString(),
            scratch.write("answer.json", answer).toString());
    upstream =
        Envoy.start(
            resource("upstream.yaml")
                .replace("PORT", Integer.toString(port))
                .replace("ANSWER", JSON.writeValueAsString(answer)),
            port);
  }

  URI upstream() {
    return URI.create("http://" + Loopback.HOST + ":" + port);
  }

  /** Calls a second, from wrk. One wrong answer fails the benchmark. */
  double throughput(Contestant gateway, int connections, int seconds) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Checkout.tool("wrk").toString(),
                "http://" + gateway.listen,
                "-t1",
                "-c" + connections,
                "-d" + seconds + "s",
                "--timeout",
                "10s"));
    command.addAll(wrkArguments);
    command.addAll(gateway.tokens);
    try (LocalProgram wrk = LocalProgram.start(new ProcessBuilder(command))) {
      int exit = wrk.awaitExit(Duration.ofSeconds(seconds + 30L));
      JsonNode totals =
          exit == 0
              ? JSON.readTree(wrk.output().substring(wrk.output().lastIndexOf('{')))
              : JSON.missingNode();
      if (totals.path("calls").asLong() == 0 || totals.path("failed").asLong() > 0) {
        throw new IOException("calls failed or got a wrong answer:\n" + wrk.output());
      }
      gateway.answered += totals.get("calls").asLong();
      return totals.get("calls").asDouble() * 1e6 / totals.get("micros").asDouble();
    }
  }

  /** The milliseconds that one call takes. */
  double timeOneCall(Address gateway) throws IOException, InterruptedException {
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    HttpRequest.Builder request =
        HttpRequest.newBuilder()
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(calls.get(0)));
    // Straight to the server first, so that this client's own start-up is not counted.
    client.send(request.uri(upstream()).build(), HttpResponse.BodyHandlers.ofString());
    long start = System.nanoTime();
    String body =
        client
            .send(
                request.uri(URI.create("http://" + gateway + "/mcp")).build(),
                HttpResponse.BodyHandlers.ofString())
            .body();
    long nanos = System.nanoTime() - start;
    if (!body.equals(answer)) {
      throw new IOException("a wrong answer: " + body);
    }
    return nanos / 1e6;
  }

  private static String call(String tool, String text) {
    ObjectNode call =
        JSON.createObjectNode().put("jsonrpc", "2.0").put("id", 1).put("method", "tools/call");
    call.putObject("params").put("name", tool).putObject("arguments").put("text", text);
    return call.toString();
  }

  private static String result(String text) {
    ObjectNode result = JSON.createObjectNode().put("jsonrpc", "2.0").put("id", 1);
    result
        .putObject("result")
        .putArray("content")
        .addObject()
        .put("type", "text")
        .put("text", text);
    return result.toString();
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(Workload.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  @Override
  public void close() {
    upstream.close();
    scratch.close();
  }
}
