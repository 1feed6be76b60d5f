package dev.sluice.config;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.address.HostPattern;
import dev.sluice.limit.Dimension;
import dev.sluice.limit.Rate;
import dev.sluice.policy.Glob;
import dev.sluice.policy.RateLimit;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The keys of one item of {@code rate_limits}. */
final class RateLimitKeys {
  private static final int MAX_CALLS = 1_000_000_000;
  // Keeps a bucket's times well inside what a store can count exactly.
  private static final int MAX_REFILL_DAYS = 3650;

  private static final Section KEYS = new Section();
  static final Key<List<Dimension>> PER =
      KEYS.add(
          Key.of(
                  "per",
                  new ListOf<>(Scalars.oneOf(Dimension.class)),
                  "Each combination of these is counted apart. With none, all callers share one count.")
              .byDefault("[]"));
  private static final Key<Integer> LIMIT =
      KEYS.add(
          Key.of("limit", Scalars.number(1, MAX_CALLS), "Calls allowed in each window.")
              .with(Key.Presence.REQUIRED));
  private static final Key<Duration> WINDOW =
      KEYS.add(
          Key.of(
                  "window",
                  Scalars.duration("1ms", "366d"),
                  "The time over which the limit refills.")
              .byDefault("1m"));
  private static final Key<Integer> BURST =
      KEYS.add(
          Key.of(
              "burst",
              Scalars.number(1, MAX_CALLS),
              "Calls allowed at once. If left out, the limit."));
  static final Key<List<Glob>> METHODS =
      KEYS.add(
          Key.of(
                  "methods",
                  new ListOf<>(Scalars.glob()),
                  "The JSON-RPC or HTTP methods that count. With none, all do.")
              .byDefault("[]"));
  static final Key<List<Glob>> TOOLS =
      KEYS.add(
          Key.of(
                  "tools",
                  new ListOf<>(Scalars.glob()),
                  "If there are any, only calls of these tools count.")
              .byDefault("[]"));

  static final Key<List<HostPattern>> DOMAINS =
      KEYS.add(
          Key.of(
                  "domains",
                  new ListOf<>(HostPatterns.WIDE),
                  "If there are any, only egress to these, or to names under them, counts.")
              .byDefault("[]"));

  static final Type<RateLimit> TYPE = KEYS.map(RateLimitKeys::assemble);

  private RateLimitKeys() {}

  private static @Nullable RateLimit assemble(Values values) {
    Integer limit = values.stated(LIMIT);
    if (limit == null) {
      return null;
    }
    int burst = requireNonNullElse(values.stated(BURST), limit);
    Duration window = values.get(WINDOW);
    if (window.multipliedBy(burst).dividedBy(limit).toDays() > MAX_REFILL_DAYS) {
      values
          .placeOf(BURST)
          .reportExpected("a burst that refills within " + MAX_REFILL_DAYS + " days", "");
      return null;
    }
    return new RateLimit(
        Set.copyOf(values.get(PER)),
        new Rate(limit, window, burst),
        values.get(METHODS),
        values.get(TOOLS),
        values.get(DOMAINS));
  }
}
