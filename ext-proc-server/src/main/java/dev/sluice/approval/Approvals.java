package dev.sluice.approval;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.approval.Approval.State;
import dev.sluice.block.Cause;
import dev.sluice.policy.Policy;
import dev.sluice.records.Records;
import java.security.SecureRandom;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The approvals of all replicas, each under its request's fingerprint. Every change is committed to
 * the store before it counts, so two replicas never both spend one. Thread-safe.
 */
public final class Approvals {
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final int ID_BYTES = 6;
  private static final int MOST_DELETIONS = 32;

  /**
   * What a caller found.
   *
   * @param approval null if there was no room for a new one, or the awaited one is gone
   * @param spent whether it is this caller that has used it
   */
  record Found(@Nullable Approval approval, boolean spent, boolean storeIsDown) {
    static final Found STORE_DOWN = new Found(null, false, true);

    Found(@Nullable Approval approval, boolean spent) {
      this(approval, spent, false);
    }
  }

  private final Records<Approval> records;
  private final InstantSource clock;
  private final BiConsumer<Approval, List<Cause>> announcer;

  /** Those on their way to the store, which count towards the caps already. */
  private final Map<String, Approval> opening = new HashMap<>();

  /**
   * The announcer hears of each new approval and its causes once, on one replica, and must not
   * block.
   */
  public Approvals(
      Records<Approval> records, InstantSource clock, BiConsumer<Approval, List<Cause>> announcer) {
    this.records = records;
    this.clock = clock;
    this.announcer = announcer;
  }

  long now() {
    return clock.millis();
  }

  @Nullable Approval get(String key) {
    return records.get(key);
  }

  Map<String, Approval> all() {
    return records.all();
  }

  /** For a request that has just come: collects its answer, joins its approval, or opens one. */
  CompletableFuture<Found> present(
      String key, Question question, List<String> approvers, Policy policy) {
    long now = now();
    Approval fresh =
        new Approval(
            newId(),
            State.PENDING,
            question.summary(),
            approvers,
            now,
            now + policy.get(ApprovalRules.TIMEOUT).toMillis(),
            policy.get(ApprovalRules.VALID_FOR).toMillis(),
            "",
            0);
    Approval ifThereIsRoom = reserve(key, fresh, policy) ? fresh : null;
    return records
        .commit(
            key,
            known -> {
              if (known != null && !known.isOverAt(now)) {
                return known.collectedAt(now);
              }
              return ifThereIsRoom == null ? known : ifThereIsRoom;
            })
        .whenComplete((outcome, failure) -> release(key, fresh))
        // Whoever is told of an approval must find it on any replica.
        .thenCompose(
            outcome ->
                fresh.equals(outcome.after())
                    ? records.everywhere(key).thenApply(spread -> outcome)
                    : completedFuture(outcome))
        .thenApply(
            outcome -> {
              Approval before = outcome.before();
              if (before != null && !before.isOverAt(now)) {
                return new Found(outcome.after(), before.state() == State.APPROVED);
              }
              if (ifThereIsRoom != null) {
                announcer.accept(fresh, question.causes());
              }
              return new Found(ifThereIsRoom, false);
            })
        .exceptionally(failure -> Found.STORE_DOWN);
  }

  /** For a request that has been waiting for this approval. */
  CompletableFuture<Found> collect(String key, String id) {
    long now = now();
    return change(key, id, known -> known.collectedAt(now))
        .thenApply(
            outcome -> {
              Approval before = outcome.before();
              return before == null || !before.id().equals(id)
                  ? new Found(null, false)
                  : new Found(outcome.after(), before.stateAt(now) == State.APPROVED);
            })
        .exceptionally(failure -> Found.STORE_DOWN);
  }

  /** Gives back an approval whose request did not go on after all. It never fails. */
  CompletableFuture<?> refund(String key, String id) {
    return change(key, id, Approval::unspent).handle((outcome, failure) -> true);
  }

  /** Changes an approval, unless a later one of the same request has taken its place. */
  CompletableFuture<Records.Outcome<Approval>> change(
      String key, String id, UnaryOperator<Approval> change) {
    return records.commit(
        key, known -> known != null && known.id().equals(id) ? change.apply(known) : known);
  }

  /** Takes old requests out of the store. */
  @SuppressWarnings("FutureReturnValueIgnored") // What is not deleted now is due the next time.
  void deleteOld() {
    long now = now();
    all().entrySet().stream()
        .filter(entry -> entry.getValue().isDueForDeletion(now))
        .limit(MOST_DELETIONS)
        .forEach(
            entry ->
                records.commit(
                    entry.getKey(), known -> entry.getValue().equals(known) ? null : known));
  }

  private boolean reserve(String key, Approval fresh, Policy policy) {
    // Read before the store, so that one which arrives there meanwhile is in one or the other.
    Map<String, Approval> others;
    synchronized (opening) {
      others = new HashMap<>(opening);
      opening.put(key, fresh);
    }
    all().forEach(others::putIfAbsent);
    others.remove(key);
    others.values().removeIf(other -> other.stateAt(fresh.createdAt()) != State.PENDING);
    String agent = fresh.request().agent();
    long own =
        others.values().stream().filter(other -> other.request().agent().equals(agent)).count();
    return others.size() < policy.get(ApprovalRules.MOST_PENDING)
        && own < policy.get(ApprovalRules.MOST_PENDING_PER_AGENT);
  }

  private void release(String key, Approval fresh) {
    synchronized (opening) {
      opening.remove(key, fresh);
    }
  }

  private static String newId() {
    byte[] bytes = new byte[ID_BYTES];
    RANDOM.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }
}
