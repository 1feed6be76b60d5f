package dev.sluice.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Throwables;
import com.google.common.io.ByteStreams;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import dev.sluice.state.StateException;
import java.io.IOException;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An answer on the admin port. */
record Reply(int status, String type, String text, Map<String, String> headers) {
  private static final Logger LOG = LoggerFactory.getLogger(Reply.class);
  private static final int MOST_DISCARDED = 16 << 20;

  static Reply json(int status, JsonNode json) {
    return new Reply(status, "application/json", json + "\n", Map.of());
  }

  static Reply of(Throwable failure) {
    ApiException problem = problemIn(failure);
    return new Reply(
        problem.status(),
        "text/plain; charset=utf-8",
        problem.getMessage() + "\n",
        problem.headers());
  }

  private static ApiException problemIn(Throwable failure) {
    for (Throwable cause : Throwables.getCausalChain(failure)) {
      if (cause instanceof ApiException problem) {
        return problem;
      }
      if (cause instanceof StateException) {
        return new ApiException(503, String.valueOf(cause.getMessage()));
      }
    }
    LOG.error("A request to the admin API failed", failure);
    return new ApiException(500, "an internal error; see Sluice's log");
  }

  /** Ends the exchange. It may block. */
  void send(HttpExchange exchange) {
    byte[] body = exchange.getRequestMethod().equals("HEAD") ? new byte[0] : text.getBytes(UTF_8);
    Headers out = exchange.getResponseHeaders();
    out.set("Content-Type", type);
    out.set("Cache-Control", "no-store");
    out.set("X-Content-Type-Options", "nosniff");
    headers.forEach(out::set);
    try (exchange) {
      exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
      if (body.length > 0) {
        exchange.getResponseBody().write(body);
        exchange.getResponseBody().flush();
        // To close on a caller that is still sending would take the answer from it.
        ByteStreams.exhaust(ByteStreams.limit(exchange.getRequestBody(), MOST_DISCARDED));
      }
    } catch (IOException e) {
      LOG.debug("A caller of the admin port has left", e);
    }
  }
}
