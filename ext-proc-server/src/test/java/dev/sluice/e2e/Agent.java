package dev.sluice.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.function.Function;

/** A plain HTTP client that sends what an MCP client would. */
final class Agent {
  private final HttpClient client;
  private final Function<String, URI> gateway;

  Agent(Function<String, URI> gateway) {
    this(gateway, HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build());
  }

  Agent(Function<String, URI> gateway, HttpClient client) {
    this.gateway = gateway;
    this.client = client;
  }

  HttpRequest.Builder request(String path, String... headers) {
    var request =
        HttpRequest.newBuilder(gateway.apply(path))
            .timeout(Duration.ofSeconds(60))
            .header("Content-Type", "application/json")
            .header("Accept", "application/json, text/event-stream");
    for (int i = 0; i < headers.length; i += 2) {
      request.setHeader(headers[i], headers[i + 1]);
    }
    return request;
  }

  Answer post(String body) {
    return post("/mcp", body);
  }

  Answer post(String path, String body, String... headers) {
    return post(path, body.getBytes(UTF_8), headers);
  }

  Answer post(String path, byte[] body, String... headers) {
    return send(request(path, headers).POST(HttpRequest.BodyPublishers.ofByteArray(body)));
  }

  /** Posts with no declared length. */
  Answer postChunked(String path, String body) {
    return send(
        request(path)
            .POST(
                HttpRequest.BodyPublishers.ofInputStream(
                    () -> new ByteArrayInputStream(body.getBytes(UTF_8)))));
  }

  Answer get(String path, String... headers) {
    return send(request(path, headers));
  }

  Answer send(HttpRequest.Builder request) {
    var response =
        client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray()).join();
    return new Answer(response.statusCode(), response.headers(), response.body());
  }

  /** Returns as soon as the headers are there. Without a body, the request is a GET. */
  Listening listen(String path, String body, String... headers) {
    var request = request(path, headers);
    if (!body.isEmpty()) {
      request.POST(HttpRequest.BodyPublishers.ofString(body));
    }
    return new Listening(
        client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofInputStream()).join());
  }

  record Listening(HttpResponse<InputStream> response) implements AutoCloseable {
    /** Waits for exactly these bytes. */
    void expect(String text) throws IOException {
      assertThat(new String(response.body().readNBytes(text.getBytes(UTF_8).length), UTF_8))
          .isEqualTo(text);
    }

    String nextEvent() throws IOException {
      var event = new ByteArrayOutputStream();
      while (!event.toString(UTF_8).endsWith("\n\n")) {
        int next = response.body().read();
        assertThat(next).as("the stream goes on after %s", event).isNotNegative();
        event.write(next);
      }
      return event.toString(UTF_8);
    }

    @Override
    public void close() throws IOException {
      response.body().close();
    }
  }
}
