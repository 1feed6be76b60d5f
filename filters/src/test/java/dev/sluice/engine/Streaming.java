package dev.sluice.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.filter.Filter;
import dev.sluice.filter.Origin;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonReader;
import dev.sluice.limit.InMemoryRateLimitStore;
import dev.sluice.limit.RateLimitStore;
import dev.sluice.llm.Deltas;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A POST whose answer is an event stream, which a test writes event by event. */
final class Streaming {
  static final String PROMPT = "{\"model\":\"m\",\"stream\":true}";

  /** Those about the response. */
  final List<String> decisions = new ArrayList<>();

  private final StringBuilder out = new StringBuilder();
  private final Inspection inspection;

  Streaming(Policy.Builder policy) {
    this(policy, PROMPT, new InMemoryRateLimitStore());
  }

  Streaming(Policy.Builder policy, String body, RateLimitStore limits) {
    Policies policies = new Policies(List.of(policy.build()), Map.of());
    inspection =
        new Engine(() -> policies, Filter.standard(limits), this::note)
            .open(
                new Origin("default", "route", "server", "127.0.0.1", ""),
                new Headers().add(":method", "POST").add(":path", "/any"),
                Delivery.DUPLEX,
                Delivery.DUPLEX);
    inspection.requestHeaders(false).join();
    inspection.body(Direction.REQUEST, body.getBytes(UTF_8), true).join();
    inspection.responseHeaders(
        new Headers().add(":status", "200").add("content-type", "text/event-stream"), false);
  }

  private void note(Decision decision) {
    if (decision.direction() == Direction.RESPONSE) {
      decisions.add((decision.action().key() + " " + decision.reason()).strip());
    }
  }

  Streaming send(String... events) {
    return send(List.of(events));
  }

  Streaming send(List<String> events) {
    events.forEach(event -> take(event, false));
    return this;
  }

  Streaming end() {
    take("", true);
    inspection.close();
    return this;
  }

  private void take(String chunk, boolean end) {
    Step step = inspection.body(Direction.RESPONSE, chunk.getBytes(UTF_8), end).join();
    out.append(new String(((Step.Forward) step).body(), UTF_8));
  }

  /** What the client has got so far. */
  String out() {
    return out.toString();
  }

  String lastEvent() {
    String[] events = out().split("\n\n", -1);
    return events[events.length - 2];
  }

  /** The pieces of text in that, joined. */
  String text() throws JsonException {
    StringBuilder text = new StringBuilder();
    for (String line : out().lines().filter(each -> each.startsWith("data: {")).toList()) {
      Deltas.in(JsonReader.read(line.substring("data: ".length()).getBytes(UTF_8), 16))
          .pieces()
          .forEach(piece -> text.append(piece.string().text()));
    }
    return text.toString();
  }
}
