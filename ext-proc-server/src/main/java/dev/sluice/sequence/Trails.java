package dev.sluice.sequence;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Verdict;
import dev.sluice.filter.Visit;
import dev.sluice.mcp.Message;
import dev.sluice.policy.Mode;
import dev.sluice.records.Records;
import dev.sluice.scan.Beginning;
import dev.sluice.session.SessionMemory;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;

/** Every session's {@link Trail}. Thread-safe. */
public final class Trails implements SessionMemory {
  static final Verdict UNKNOWN =
      new Verdict.Deny(
          new Cause(
                  BlockReason.TIMEOUT,
                  "the session's earlier calls cannot be checked at the moment")
              .withStatus(503)
              .withRetryAfter(Duration.ofSeconds(5)));

  private static final Visit.Slot<Trail> IN_BATCH = new Visit.Slot<>();
  private static final Visit.Slot<Boolean> MUST_SPREAD = new Visit.Slot<>();

  private final Records<Trail> enforced;
  private final Records<Trail> monitored;
  private final BooleanSupplier areUnknown;
  private final InstantSource clock;

  /**
   * Keeps trails in two tables, so that what a route only monitors blocks nobody on another.
   *
   * @param areUnknown whether an empty table must not be taken for a clean record
   */
  public Trails(
      Records<Trail> enforced,
      Records<Trail> monitored,
      BooleanSupplier areUnknown,
      InstantSource clock) {
    this.enforced = enforced;
    this.monitored = monitored;
    this.areUnknown = areUnknown;
    this.clock = clock;
  }

  long now() {
    return clock.millis();
  }

  boolean areUnknown() {
    return areUnknown.getAsBoolean();
  }

  /** The session's trail, as it will be if the messages before this one in its batch go through. */
  Trail of(Exchange exchange) {
    Trail supposed = exchange.visit().noted(IN_BATCH);
    return supposed != null
        ? supposed
        : requireNonNullElse(recordsOf(exchange).get(exchange.agent()), Trail.EMPTY);
  }

  /** Lets the rest of a batch be judged as if this message had gone through. */
  void suppose(Message message, Exchange exchange, UnaryOperator<Trail> change) {
    if (message.batch().size() > 1) {
      exchange.visit().note(IN_BATCH, change.apply(of(exchange)));
    }
  }

  /** With {@code isEnforced}, {@link #spread} waits for the other replicas. */
  void change(Exchange exchange, boolean isEnforced, UnaryOperator<Trail> change) {
    recordsOf(exchange)
        .change(
            exchange.agent(),
            before -> {
              Trail after = change.apply(requireNonNullElse(before, Trail.EMPTY));
              return after.equals(Trail.EMPTY) ? null : after;
            });
    if (isEnforced && exchange.policy().mode() == Mode.ENFORCE) {
      exchange.visit().note(MUST_SPREAD, true);
    }
  }

  /**
   * The filter that holds a step back until every replica knows of it, so that the next step
   * escapes nothing by going to another. It runs after all changes, so a batch waits once.
   */
  public CompletableFuture<Verdict> spread(Message message, Exchange exchange) {
    if (!Boolean.TRUE.equals(exchange.visit().noted(MUST_SPREAD))) {
      return completedFuture(Verdict.ALLOW);
    }
    exchange.visit().note(MUST_SPREAD, false);
    return enforced.everywhere(exchange.agent()).thenApply(done -> Verdict.ALLOW);
  }

  private Records<Trail> recordsOf(Exchange exchange) {
    return exchange.policy().mode() == Mode.ENFORCE ? enforced : monitored;
  }

  @Override
  public void describe(String key, ObjectNode snapshot) {
    Trail trail = requireNonNullElse(enforced.get(key), Trail.EMPTY);
    ArrayNode sequences = snapshot.putArray("open_sequences");
    for (Trail.Progress progress : trail.sequences()) {
      if (now() < progress.until()) {
        sequences
            .addObject()
            .put("name", progress.name())
            .put("steps", progress.steps())
            .put("since", Instant.ofEpochMilli(progress.since()).toString());
      }
    }
    ArrayNode secrets = snapshot.putArray("open_secrets");
    trail.secrets().stream().map(Beginning::rule).distinct().forEach(secrets::add);
  }

  @Override
  public CompletableFuture<Boolean> forget(String key) {
    return forget(enforced, key).thenCombine(forget(monitored, key), Boolean::logicalOr);
  }

  private static CompletableFuture<Boolean> forget(Records<Trail> records, String key) {
    return records.commit(key, trail -> null).thenApply(outcome -> outcome.before() != null);
  }
}
