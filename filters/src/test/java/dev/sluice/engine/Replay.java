package dev.sluice.engine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.filter.Filter;
import dev.sluice.filter.Origin;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.limit.InMemoryRateLimitStore;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Plays one exchange through a fresh engine, in given chunks, and records all that comes of it. */
final class Replay {
  final List<String> verdicts = new ArrayList<>();
  final Map<String, String> headersSet = new TreeMap<>();
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Inspection inspection;
  private final AtomicInteger ids = new AtomicInteger();
  private boolean answered;

  Replay(Policy policy, Delivery delivery, Headers request) {
    this(policy, delivery, request, Filter.standard(new InMemoryRateLimitStore()));
  }

  Replay(Policy policy, Delivery delivery, Headers request, List<Filter> filters) {
    Policies policies = new Policies(List.of(policy), Map.of());
    Engine engine =
        new Engine(
            () -> policies,
            new Checks(List.of(), filters),
            decision -> verdicts.add((decision.action().key() + " " + decision.reason()).strip()),
            Ledger.NONE,
            () -> "id" + ids.incrementAndGet());
    inspection =
        engine.open(
            new Origin(policy.name(), "route", "server", "127.0.0.1", ""),
            request,
            delivery,
            delivery);
    take(inspection.requestHeaders(false).join());
  }

  /** Returns what comes out, one character a byte. */
  String request(List<byte[]> chunks) {
    return body(Direction.REQUEST, chunks);
  }

  String response(Headers headers, List<byte[]> chunks) {
    take(inspection.responseHeaders(headers, false));
    String body = body(Direction.RESPONSE, chunks);
    inspection.close();
    return body;
  }

  private String body(Direction direction, List<byte[]> chunks) {
    for (int i = 0; i < chunks.size() && !answered; i++) {
      take(inspection.body(direction, chunks.get(i), i == chunks.size() - 1).join());
    }
    String body = out.toString(ISO_8859_1);
    out.reset();
    return body;
  }

  private void take(Step step) {
    if (step instanceof Step.Reply reply) {
      answered = true;
      out.writeBytes(reply.body());
    } else if (step instanceof Step.Forward forward) {
      assertThat(forward.holdHeaders() && forward.body().length > 0)
          .as("bytes ahead of their headers")
          .isFalse();
      forward.edits().forEach(headersSet::put, name -> headersSet.put(name, "(removed)"));
      out.writeBytes(forward.body());
    }
  }
}
