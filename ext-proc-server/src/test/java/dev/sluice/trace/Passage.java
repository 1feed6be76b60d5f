package dev.sluice.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.engine.Checks;
import dev.sluice.engine.Delivery;
import dev.sluice.engine.Engine;
import dev.sluice.engine.Inspection;
import dev.sluice.engine.Ledger;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Gate;
import dev.sluice.filter.Origin;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.limit.InMemoryRateLimitStore;
import dev.sluice.policy.Mode;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import java.util.List;
import java.util.Map;

/** One exchange through the real engine, step by step. JSON is written with single quotes. */
final class Passage {
  private static final Policies POLICIES =
      new Policies(
          List.of(
              Policy.named("default").build(), Policy.named("watching").mode(Mode.MONITOR).build()),
          Map.of());

  final Inspection inspection;

  Passage(List<Gate> gates, Ledger ledger, String policy, String method, String... headers) {
    Headers request = new Headers().add(":method", method).add(":path", "/mcp");
    for (int i = 0; i < headers.length; i += 2) {
      request.add(headers[i], headers[i + 1]);
    }
    Checks checks = new Checks(gates, Filter.standard(new InMemoryRateLimitStore()));
    inspection =
        new Engine(() -> POLICIES, checks, decision -> {}, ledger)
            .open(
                new Origin(policy, "mcp", "files", "127.0.0.1", ""),
                request,
                Delivery.WHOLE,
                Delivery.DUPLEX);
    inspection.requestHeaders(!method.equals("POST")).join();
  }

  static String call(Object id, String text) {
    return "{'id':%s,'method':'tools/call','params':{'name':'read','arguments':{'a':'%s'}}}"
        .formatted(id, text);
  }

  Passage send(String json) {
    inspection.body(Direction.REQUEST, bytes(json), true).join();
    return this;
  }

  Passage respond(int status, String type) {
    inspection.responseHeaders(
        new Headers().add(":status", "" + status).add("content-type", type), false);
    return this;
  }

  Passage answer(int status, String json) {
    respond(status, "application/json")
        .inspection
        .body(Direction.RESPONSE, bytes(json), true)
        .join();
    return this;
  }

  Passage stream() {
    return respond(200, "text/event-stream");
  }

  Passage event(String json) {
    inspection.body(Direction.RESPONSE, bytes("data: " + json + "\n\n"), false).join();
    return this;
  }

  void close() {
    inspection.close();
  }

  private static byte[] bytes(String json) {
    return json.replace('\'', '"').getBytes(UTF_8);
  }
}
