package dev.sluice.pin;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Direction;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Message;
import dev.sluice.pin.Listings.Listed;
import dev.sluice.pin.PinRules.Action;
import dev.sluice.policy.Policy;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The checks of lists and calls against pins. Each answers at once if the pins hold all that it
 * needs. Otherwise it waits, for a bounded time, and then judges by what the pins hold by then: so
 * whatever failed meanwhile is withheld by a policy that withholds, and passes any other.
 */
public final class Pinning {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /** Enough to hear that another replica pinned first, and no burden while the store is down. */
  private static final Duration PATIENCE_TO_WARN = Duration.ofMillis(250);

  private static final int MOST_WARNINGS = 1000;
  private static final CompletableFuture<Verdict> ALLOWED = completedFuture(Verdict.ALLOW);
  private static final Verdict UNAVAILABLE = denial(Objection.UNAVAILABLE);
  private static final Verdict UNLISTED =
      new Verdict.Deny(
          new Cause(BlockReason.SESSION_BINDING, "the server has never listed this tool")
              .withRule("pins.unlisted_calls"));

  private final Listings listings = new Listings();
  private final PinStore store;
  private final Reviewer reviewer;
  private final Executor recording;
  private final InstantSource clock;
  private final Duration spread;

  /**
   * Makes the checks.
   *
   * @param recording one thread, so that two lists do not both take the last room
   * @param spread the time in which other replicas learn of a write
   */
  public Pinning(
      PinStore store, Reviewer reviewer, Executor recording, InstantSource clock, Duration spread) {
    this.store = store;
    this.reviewer = reviewer;
    this.recording = recording;
    this.clock = clock;
    this.spread = spread;
  }

  /** The {@link Filter} for calls. */
  public CompletableFuture<Verdict> inspectCall(Message message, Exchange exchange) {
    String tool = message.direction() == Direction.REQUEST ? message.tool() : null;
    if (tool == null) {
      return ALLOWED;
    }
    PinRules rules = PinRules.of(exchange.policy());
    if (!rules.judgesCalls() || exchange.isForOwnTool()) {
      return ALLOWED;
    }
    if (!store.isKnown()) {
      return completedFuture(UNAVAILABLE);
    }
    String key = Pin.keyOf(PinRules.serverOf(exchange), tool);
    Verdict verdict = judgeCall(key, tool, rules);
    if (verdict instanceof Verdict.Allow) {
      return ALLOWED;
    }
    // The list may have passed another replica a moment ago.
    CompletableFuture<?> settled =
        verdict.equals(UNLISTED) ? after(spread) : settle(List.of(key), exchange.policy(), rules);
    return settled.thenApply(done -> judgeCall(key, tool, rules));
  }

  private Verdict judgeCall(String key, String tool, PinRules rules) {
    Pin pin = store.get(key);
    Objection objection = withholding(key, pin, rules);
    if (objection != null) {
      return denial(objection);
    }
    if (pin == null && rules.onNew() == PinRules.OnNew.WITHHOLD) {
      return denial(Objection.NEW);
    }
    return rules.unlistedCalls() == PinRules.Unlisted.DENY && !wasListed(pin, tool)
        ? UNLISTED
        : Verdict.ALLOW;
  }

  private static boolean wasListed(@Nullable Pin pin, String tool) {
    return pin != null
        && pin.hasPinned()
        && pin.versions().stream().anyMatch(version -> version.isNamed(tool));
  }

  private @Nullable Objection withholding(String key, @Nullable Pin pin, PinRules rules) {
    if (!rules.withholds()) {
      return null;
    }
    Objection objection = pin == null ? null : Objection.withholding(pin, rules);
    return objection == null && (!store.isSaved(key) || store.isUnreadable(key))
        ? Objection.UNAVAILABLE
        : objection;
  }

  /** The {@link Filter} for lists. It goes by a message's shape, so it needs no request. */
  public CompletableFuture<Verdict> inspectList(Message message, Exchange exchange) {
    JsonValue tools = message.toolList();
    return tools == null ? ALLOWED : inspectDefinitions(tools, exchange);
  }

  /** The same for any array of named definitions. One that is withheld is edited out of it. */
  public CompletableFuture<Verdict> inspectDefinitions(JsonValue tools, Exchange exchange) {
    Policy policy = exchange.policy();
    PinRules rules = PinRules.of(policy);
    if (!rules.readsLists()) {
      return ALLOWED;
    }
    if (rules.withholds() && !store.isKnown()) {
      return completedFuture(UNAVAILABLE);
    }
    String server = PinRules.serverOf(exchange);
    List<Listed> listed = listings.of(server, tools);
    if (listed.stream().allMatch(tool -> isSettled(tool, rules))) {
      return completedFuture(judgeList(tools, listed, exchange, rules, true));
    }
    List<String> keys = listed.stream().map(Listed::key).distinct().toList();
    return record(server, tools, listed, policy)
        .thenCompose(
            altered ->
                settle(keys, policy, rules)
                    .thenCompose(done -> altered.orElse(false) ? publish(keys, rules) : ALLOWED)
                    .thenApply(
                        done -> judgeList(tools, listed, exchange, rules, altered.isPresent())));
  }

  private boolean isSettled(Listed tool, PinRules rules) {
    Pin pin = store.get(tool.key());
    return pin != null
        && !pin.isNews(tool.hash(), clock.instant())
        && !(rules.wantsReviews() && awaitsReview(pin))
        && (!rules.withholds() || store.isSaved(tool.key()));
  }

  private static boolean awaitsReview(@Nullable Pin pin) {
    return pin != null && pin.versions().stream().anyMatch(Version::awaitsReview);
  }

  /** Whether a pin was altered; empty if the list was not looked at. */
  private CompletableFuture<Optional<Boolean>> record(
      String server, JsonValue tools, List<Listed> listed, Policy policy) {
    try {
      return CompletableFuture.supplyAsync(
              () ->
                  Optional.of(
                      new Recorder(store, server, policy, clock.instant()).record(tools, listed)),
              recording)
          .completeOnTimeout(Optional.empty(), PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (RejectedExecutionException busy) {
      return completedFuture(Optional.empty());
    }
  }

  private CompletableFuture<?> settle(List<String> keys, Policy policy, PinRules rules) {
    List<String> unreviewed =
        rules.wantsReviews()
            ? keys.stream().filter(key -> awaitsReview(store.get(key))).toList()
            : List.of();
    return (unreviewed.isEmpty() ? ALLOWED : within(PATIENCE, reviewer.review(unreviewed, policy)))
        .thenCompose(done -> rules.withholds() ? within(PATIENCE, store.saveAll(keys)) : ALLOWED);
  }

  /** By the time that a caller has a list, every replica refuses what it lacks. */
  private CompletableFuture<Verdict> publish(List<String> keys, PinRules rules) {
    if (!rules.withholds()) {
      return within(PATIENCE_TO_WARN, store.saveAll(keys));
    }
    boolean anyWithheld =
        keys.stream()
            .map(store::get)
            .anyMatch(pin -> pin != null && Objection.withholding(pin, rules) != null);
    return anyWithheld ? after(spread) : ALLOWED;
  }

  private Verdict judgeList(
      JsonValue tools, List<Listed> listed, Exchange exchange, PinRules rules, boolean recorded) {
    List<Verdict> verdicts = new ArrayList<>();
    int index = 0;
    for (JsonValue tool : tools.children()) {
      Listed entry = listed.get(index++);
      Pin pin = store.get(entry.key());
      Objection withheld = withholding(entry.key(), pin, rules);
      Objection warned = null;
      if (withheld == null && pin != null) {
        Version version = pin.version(entry.hash());
        withheld = Objection.to(version, pin, rules, Action.WITHHOLD);
        warned = Objection.to(version, pin, rules, Action.WARN);
      } else if (withheld == null) {
        warned =
            recorded && !store.isUnreadable(entry.key())
                ? Objection.NO_ROOM
                : Objection.UNAVAILABLE;
        withheld = rules.withholds() ? warned : null;
      }
      if (withheld != null) {
        verdicts.add(
            BadTools.withhold(tools, tool, causes(withheld, Action.WITHHOLD, tool), exchange));
      } else if (warned != null && verdicts.size() < MOST_WARNINGS) {
        verdicts.add(new Verdict.Warn(causes(warned, Action.WARN, tool)));
      }
    }
    return Verdict.strictest(verdicts);
  }

  private static List<Cause> causes(Objection objection, Action action, JsonValue tool) {
    return List.of(objection.cause(action).withTool(Version.nameOf(tool)));
  }

  private static Verdict denial(Objection objection) {
    return new Verdict.Deny(objection.cause(Action.WITHHOLD));
  }

  private static CompletableFuture<Verdict> after(Duration time) {
    return time.isZero() ? ALLOWED : within(time, new CompletableFuture<>());
  }

  private static CompletableFuture<Verdict> within(Duration time, CompletableFuture<?> work) {
    return work.handle((done, failure) -> Verdict.ALLOW)
        .completeOnTimeout(Verdict.ALLOW, time.toMillis(), TimeUnit.MILLISECONDS);
  }
}
