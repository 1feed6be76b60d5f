package dev.sluice.policy;

import dev.sluice.http.Direction;
import java.util.List;
import java.util.Set;

/** The limits of a policy on calls in flight, and on bytes. */
public final class Quotas {
  /** Each rate has the most calls in flight as its burst, and the time of a lease as its window. */
  public static final Setting<List<RateLimit>> CONCURRENCY = Setting.of(List.of());

  public static final Setting<List<DataBudget>> DATA = Setting.of(List.of());

  /** A rate of bytes, for the messages that travel in some directions. */
  public record DataBudget(RateLimit bytes, Set<Direction> directions) {}

  private Quotas() {}
}
