package dev.sluice.approval;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.engine.Decision;
import dev.sluice.filter.Approver;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Line;
import dev.sluice.filter.Verdict;
import dev.sluice.filter.Visit;
import dev.sluice.http.Direction;
import dev.sluice.mcp.Message;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;

/**
 * Holds requests until a person answers. A held request is an entry in a set, which {@link #tick}
 * compares with this replica's copy of the approvals. Thread-safe.
 */
public final class WaitingRoom implements Approver {
  private static final Visit.Slot<Tab> TAB = new Visit.Slot<>();
  private static final long MILLIS_BETWEEN_TRIES = 1000;
  private static final long MILLIS_BETWEEN_DELETIONS = 10_000;

  /** Its future is completed, with nothing to tell, when it is time to look again. */
  private record Waiter(
      String key, String id, Tab tab, long notBefore, CompletableFuture<Boolean> woken) {}

  private final Approvals approvals;
  private final Executor worker;
  private final int hashRounds;
  private final Seats seats = new Seats();
  private final Set<Waiter> waiters = ConcurrentHashMap.newKeySet();
  private long nextDeletion;

  /** The worker masks and hashes requests. Its queue needs no bound: they are seated first. */
  public WaitingRoom(Approvals approvals, Executor worker) {
    this(approvals, worker, Fingerprint.ROUNDS);
  }

  WaitingRoom(Approvals approvals, Executor worker, int hashRounds) {
    this.hashRounds = hashRounds;
    this.approvals = approvals;
    this.worker = worker;
  }

  @Override
  public CompletableFuture<Verdict> settle(Message message, Exchange exchange, Verdict.Ask ask) {
    Tab tab = tabOf(exchange);
    // Among a client's answers, the others go on although one is refused.
    boolean standsOrFallsWhole =
        !message.isJsonRpc()
            || message.batch().size() == 1
            || message.batch().stream().anyMatch(each -> each.method() != null);
    return seated(message, exchange, ask, tab)
        .thenCompose(
            verdict -> {
              if (verdict instanceof Verdict.Deny || verdict instanceof Verdict.Ask) {
                return tab.refund(approvals).thenApply(done -> verdict);
              }
              if (!standsOrFallsWhole) {
                tab.close();
              }
              return completedFuture(verdict);
            });
  }

  private Tab tabOf(Exchange exchange) {
    Tab tab = exchange.visit().noted(TAB);
    if (tab == null) {
      Line line = exchange.visit().line();
      Duration hold = exchange.policy().get(ApprovalRules.HOLD);
      tab = new Tab(approvals.now() + (hold.isZero() ? hold : line.askToWait(hold)).toMillis());
      line.onLoss(tab::abandon);
      exchange.visit().note(TAB, tab);
    }
    return tab;
  }

  private CompletableFuture<Verdict> seated(
      Message message, Exchange exchange, Verdict.Ask ask, Tab tab) {
    Answers answers = new Answers(ask);
    List<String> approvers = ApprovalRules.approvers(exchange.policy(), ask.causes());
    if (approvers == null) {
      return completedFuture(answers.nobodyMayApprove());
    }
    String agent = exchange.agent();
    int needed = Seats.neededFor(message.json().document().length);
    if (!seats.take(agent, needed, exchange.policy())) {
      return completedFuture(answers.tooMany("calls are held already"));
    }
    return completedFuture(message)
        .thenApplyAsync(same -> Question.of(message, exchange, ask, approvers, hashRounds), worker)
        .thenCompose(question -> present(question, approvers, exchange, answers, tab))
        .whenComplete((verdict, failure) -> seats.free(agent, needed));
  }

  private CompletableFuture<Verdict> present(
      Question question, List<String> approvers, Exchange exchange, Answers answers, Tab tab) {
    if (tab.isAbandoned()) {
      return completedFuture(answers.abandoned());
    }
    String key = tab.keyFor(question.fingerprint());
    return approvals
        .present(key, question, approvers, exchange.policy())
        .thenCompose(
            found -> {
              if (found.storeIsDown()) {
                return completedFuture(answers.storeIsDown());
              }
              Approval approval = found.approval();
              return approval == null
                  ? completedFuture(answers.tooMany("approvals are pending already"))
                  : actOn(key, approval, found.spent(), answers, tab);
            });
  }

  private CompletableFuture<Verdict> actOn(
      String key, Approval approval, boolean spent, Answers answers, Tab tab) {
    if (spent) {
      tab.spent(key, approval.id());
      return completedFuture(tab.isAbandoned() ? answers.abandoned() : answers.approved(approval));
    }
    return switch (approval.state()) {
      case PENDING ->
          approvals.now() >= tab.holdEnd()
              ? completedFuture(answers.pending(approval.id()))
              : await(key, approval.id(), answers, tab, 0);
      case DENIED -> completedFuture(answers.denied(approval));
      case TIMED_OUT -> completedFuture(answers.timedOut(approval.id()));
      case APPROVED, USED, EXPIRED -> completedFuture(answers.closed(approval.id()));
    };
  }

  private CompletableFuture<Verdict> await(
      String key, String id, Answers answers, Tab tab, long notBefore) {
    Waiter waiter = new Waiter(key, id, tab, notBefore, new CompletableFuture<>());
    CompletableFuture<Verdict> verdict =
        waiter
            .woken()
            .thenCompose(
                woken ->
                    tab.isAbandoned()
                        ? completedFuture(answers.abandoned())
                        : collect(key, id, answers, tab));
    waiters.add(waiter);
    return verdict;
  }

  private CompletableFuture<Verdict> collect(String key, String id, Answers answers, Tab tab) {
    return approvals
        .collect(key, id)
        .thenCompose(
            found -> {
              if (found.storeIsDown()) {
                long now = approvals.now();
                return now >= tab.holdEnd()
                    ? completedFuture(answers.storeIsDown())
                    : await(key, id, answers, tab, now + MILLIS_BETWEEN_TRIES);
              }
              Approval approval = found.approval();
              return approval == null
                  ? completedFuture(answers.closed(id))
                  : actOn(key, approval, found.spent(), answers, tab);
            });
  }

  /** Wakes the requests that have an answer or can wait no longer. Call it from one thread. */
  public void tick() {
    long now = approvals.now();
    for (Waiter waiter : List.copyOf(waiters)) {
      if (waiter.tab().isAbandoned()
          || now >= waiter.tab().holdEnd()
          || (now >= waiter.notBefore() && !isPending(waiter, now))) {
        waiters.remove(waiter);
        waiter.woken().complete(true);
      }
    }
    if (now >= nextDeletion) {
      nextDeletion = now + MILLIS_BETWEEN_DELETIONS;
      approvals.deleteOld();
    }
  }

  private boolean isPending(Waiter waiter, long now) {
    Approval approval = approvals.get(waiter.key());
    return approval != null
        && approval.id().equals(waiter.id())
        && approval.stateAt(now) == Approval.State.PENDING;
  }

  /** Gives an approval back if a later check, such as a rate limit, refuses its request. */
  @SuppressWarnings("FutureReturnValueIgnored") // If it fails, a person is asked again.
  public void decided(Decision decision) {
    Tab tab =
        decision.direction() == Direction.REQUEST ? decision.exchange().visit().noted(TAB) : null;
    if (tab == null) {
      return;
    }
    if (decision.action().compareTo(Decision.Action.ASK) >= 0) {
      tab.refund(approvals);
    } else {
      tab.close();
    }
  }
}
