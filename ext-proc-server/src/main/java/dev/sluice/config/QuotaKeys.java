package dev.sluice.config;

import dev.sluice.address.HostPattern;
import dev.sluice.http.Direction;
import dev.sluice.limit.Dimension;
import dev.sluice.limit.Rate;
import dev.sluice.policy.Glob;
import dev.sluice.policy.Quotas;
import dev.sluice.policy.RateLimit;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The keys of {@code concurrency_limits} and {@code data_budgets}. */
final class QuotaKeys implements KeyGroup {
  private static final Section CONCURRENCY = new Section();
  private static final Key<List<Dimension>> PER = CONCURRENCY.add(RateLimitKeys.PER);
  private static final Key<Integer> CALLS =
      CONCURRENCY.add(
          Key.of(
                  "limit",
                  Scalars.number(1, 1_000_000),
                  "Calls that may await their answers at one time.")
              .with(Key.Presence.REQUIRED));
  private static final Key<Duration> LEASE =
      CONCURRENCY.add(
          Key.of(
                  "lease",
                  Scalars.duration("1s", "1h"),
                  "How long the calls of a replica that died still count.")
              .byDefault("30s"));
  private static final Key<List<Glob>> METHODS = CONCURRENCY.add(RateLimitKeys.METHODS);
  private static final Key<List<Glob>> TOOLS = CONCURRENCY.add(RateLimitKeys.TOOLS);
  private static final Key<List<HostPattern>> DOMAINS = CONCURRENCY.add(RateLimitKeys.DOMAINS);

  private static final Section DATA = new Section();
  private static final Key<List<Dimension>> DATA_PER =
      DATA.add(
          Key.of(
                  "per",
                  new ListOf<>(
                      Scalars.oneOf(
                          EnumSet.complementOf(EnumSet.of(Dimension.METHOD, Dimension.TOOL)))),
                  PER.description())
              .byDefault("[]"));
  private static final Key<Long> BYTES =
      DATA.add(
          Key.of("limit", Scalars.volume(), "Bytes of messages allowed in each window.")
              .with(Key.Presence.REQUIRED));
  private static final Key<Duration> WINDOW =
      DATA.add(
          Key.of(
                  "window",
                  Scalars.duration("1s", "366d"),
                  "The time over which the budget refills.")
              .byDefault("1h"));
  private static final Key<Direction> DIRECTION =
      DATA.add(
          Key.of(
              "direction",
              Scalars.oneOf(Direction.class),
              "Count only this direction. If left out, both count together."));
  private static final Key<List<HostPattern>> DATA_DOMAINS = DATA.add(RateLimitKeys.DOMAINS);

  @Override
  public List<PolicyKey<?>> policyKeys() {
    return List.of(
        PolicyKey.addingTo(
            Key.of(
                    "concurrency_limits",
                    new ListOf<>(CONCURRENCY.map(QuotaKeys::concurrency)),
                    "Limits on calls in flight.")
                .byDefault("[]"),
            Quotas.CONCURRENCY),
        PolicyKey.addingTo(
            Key.of(
                    "data_budgets",
                    new ListOf<>(DATA.map(QuotaKeys::budget)),
                    "Limits on the bytes of messages.")
                .byDefault("[]"),
            Quotas.DATA));
  }

  private static @Nullable RateLimit concurrency(Values values) {
    Integer calls = values.stated(CALLS);
    return calls == null
        ? null
        : new RateLimit(
            Set.copyOf(values.get(PER)),
            new Rate(calls, values.get(LEASE), calls),
            values.get(METHODS),
            values.get(TOOLS),
            values.get(DOMAINS));
  }

  private static Quotas.@Nullable DataBudget budget(Values values) {
    Long bytes = values.stated(BYTES);
    Direction only = values.stated(DIRECTION);
    return bytes == null
        ? null
        : new Quotas.DataBudget(
            new RateLimit(
                Set.copyOf(values.get(DATA_PER)),
                new Rate(bytes, values.get(WINDOW), bytes),
                List.of(),
                List.of(),
                values.get(DATA_DOMAINS)),
            only == null ? EnumSet.allOf(Direction.class) : EnumSet.of(only));
  }
}
