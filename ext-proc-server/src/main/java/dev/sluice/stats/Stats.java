package dev.sluice.stats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.admin.ApiException;
import dev.sluice.admin.Route;
import dev.sluice.engine.Decision;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Instant;
import java.time.InstantSource;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls, blocks and latency over time, for {@code GET /stats}. No call waits for its lock. */
public final class Stats {
  private static final int TOP_NAMES = 10;

  private final Intake intake = new Intake();
  private final Map<Span, Ring> rings = new EnumMap<>(Span.class);
  private final List<LatencyProbe> probes;
  private final InstantSource clock;
  private final long since;

  public Stats(MeterRegistry meters, InstantSource clock) {
    this.clock = clock;
    since = clock.instant().getEpochSecond();
    probes = meters.get("sluice.processing").timers().stream().map(LatencyProbe::new).toList();
    for (Span span : Span.values()) {
      rings.put(span, new Ring(span));
    }
  }

  public void count(Decision decision) {
    intake.add(decision);
  }

  /** Files what has happened since the last sample under the present time. */
  public void sample() {
    sampleNow();
  }

  public Route route() {
    return new Route("GET", "/stats", request -> describe(spanNamed(request.query("span"))));
  }

  static Span spanNamed(@Nullable String word) throws ApiException {
    for (Span span : Span.values()) {
      if (word == null ? span == Span.HOUR : span.word.equals(word)) {
        return span;
      }
    }
    String words =
        Stream.of(Span.values()).map(span -> span.word).collect(Collectors.joining(", "));
    throw new ApiException(400, "span: expected one of " + words);
  }

  synchronized JsonNode describe(Span span) {
    long now = sampleNow();
    ObjectNode answer =
        JsonNodeFactory.instance
            .objectNode()
            .put("span", span.word)
            .put("step_seconds", span.stepSeconds)
            .put("counted_since", Instant.ofEpochSecond(since).toString());
    Tally whole = new Tally();
    ArrayNode steps = answer.putArray("steps");
    Objects.requireNonNull(rings.get(span))
        .upTo(now, since)
        .forEach(
            (start, step) -> {
              write(step, steps.addObject().put("at", Instant.ofEpochSecond(start).toString()));
              whole.addAll(step);
            });
    write(whole, answer.putObject("total"));
    write(whole.agents, answer.putArray("agents"));
    write(whole.tools, answer.putArray("tools"));
    write(whole.reasons, answer.putArray("reasons"));
    return answer;
  }

  /** Returns the second under which it filed the sample. */
  private synchronized long sampleNow() {
    long now = clock.instant().getEpochSecond();
    Tally sample = intake.drain();
    probes.forEach(probe -> probe.readInto(sample.latencies));
    rings.values().forEach(ring -> ring.add(now, sample));
    return now;
  }

  private static void write(Tally tally, ObjectNode json) {
    tally.total().writeTo(json);
    if (!tally.latencies.isEmpty()) {
      json.put("p50_ms", toMicrosecond(tally.latencies.quantile(0.5)))
          .put("p99_ms", toMicrosecond(tally.latencies.quantile(0.99)));
    }
  }

  private static void write(Ranking ranking, ArrayNode json) {
    for (Map.Entry<String, Counts> entry : ranking.top(TOP_NAMES)) {
      entry.getValue().writeTo(json.addObject().put("name", entry.getKey()));
    }
  }

  private static double toMicrosecond(double millis) {
    return Math.rint(millis * 1000) / 1000;
  }
}
