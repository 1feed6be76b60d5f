package dev.sluice.doctor;

import dev.sluice.block.BlockReason;
import dev.sluice.demo.Tour;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.function.Function;

/** Two calls through a live gateway: one that Sluice must block, and one that it must not. */
final class Canary {
  /** No server has this tool, so nothing happens if the call gets through. */
  private static final String CALL =
      "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"tools/call\",\"params\":{\"name\":\"sluice_doctor_canary\","
          + "\"arguments\":{\"text\":\""
          + Tour.FAKE_KEY
          + "\"}}}";

  private static final String PING = "{\"jsonrpc\":\"2.0\",\"id\":2,\"method\":\"ping\"}";

  private record Answer(int status, String reason) {}

  private final HttpClient http;
  private final URI endpoint;
  private final Map<String, String> headers;

  Canary(HttpClient http, URI endpoint, Map<String, String> headers) {
    this.http = http;
    this.endpoint = endpoint;
    this.headers = headers;
  }

  Diagnosis forbiddenCall() {
    return send(CALL, Canary::judgeCall);
  }

  private static Diagnosis judgeCall(Answer answer) {
    if (answer.reason.equals(BlockReason.NOT_ENABLED.code())) {
      return Diagnosis.fail(
          "Sluice refuses all traffic here: the route names an unknown policy, or the gateway's settings are unsafe. Sluice's log says which");
    }
    if (!answer.reason.isEmpty()) {
      return Diagnosis.ok("Sluice stopped it with " + answer.reason);
    }
    String hint =
        switch (answer.status) {
          case 401, 403 -> "Something ahead of Sluice may want credentials: see --header";
          case 500, 502, 503, 504 ->
              "The gateway cannot reach Sluice, or let it pass to a server that is down";
          default ->
              "The route does not use Sluice, or its policy only monitors or ignores secrets";
        };
    return Diagnosis.fail("not blocked by Sluice (status " + answer.status + "). " + hint);
  }

  /**
   * A server may well refuse a ping without a session. That it could, shows that it was reached.
   */
  Diagnosis ping() {
    return send(
        PING,
        answer -> {
          if (!answer.reason.isEmpty() && answer.status == 401) {
            return Diagnosis.warn(
                "Sluice wants a valid credential here, so neither call was scanned: see --header");
          }
          if (!answer.reason.isEmpty()) {
            return Diagnosis.warn("Sluice stopped an ordinary request too, with " + answer.reason);
          }
          return answer.status >= 500
              ? Diagnosis.warn(
                  "status " + answer.status + ": the server, or Sluice, is out of reach")
              : Diagnosis.ok("Sluice let it pass (status " + answer.status + ")");
        });
  }

  private Diagnosis send(String body, Function<Answer, Diagnosis> judge) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(endpoint)
            .timeout(Ports.PATIENCE)
            .header("Content-Type", "application/json")
            .header("Accept", "application/json, text/event-stream")
            .POST(HttpRequest.BodyPublishers.ofString(body));
    headers.forEach(request::setHeader);
    try {
      HttpResponse<InputStream> response =
          http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofInputStream()).join();
      // An event stream may never end.
      response.body().close();
      return judge.apply(
          new Answer(
              response.statusCode(),
              response.headers().firstValue("X-Pipelock-Block-Reason").orElse("")));
    } catch (IOException | CompletionException e) {
      return Diagnosis.fail("no answer from the gateway (" + Diagnosis.why(e) + ")");
    }
  }
}
