package dev.sluice.flow;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Verdict;
import dev.sluice.mcp.Message;
import dev.sluice.pin.KnownDefinitions;
import dev.sluice.policy.Mode;
import dev.sluice.policy.Policy;
import dev.sluice.records.Records;
import dev.sluice.telemetry.TrafficText;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Labels a session when it reads, and judges it by those labels when it sends. */
public final class Flows {
  private static final CompletableFuture<Verdict> ALLOWED = completedFuture(Verdict.ALLOW);
  private static final Cause LEAK =
      new Cause(
              BlockReason.TOOL_CHAIN_BLOCKED,
              "this session has untrusted content and private data, and this call could send the"
                  + " data out")
          .withRule("flows.action");
  private static final Cause NOT_ACCEPTED =
      new Cause(
              BlockReason.TOOL_CHAIN_BLOCKED,
              "this session has read private data of a kind that may not be sent this way")
          .withRule("flows.labels.accepts");
  private static final Verdict UNAVAILABLE =
      new Verdict.Deny(
          new Cause(
                  BlockReason.PATTERN_UNAVAILABLE, "the session's flow labels are unavailable now")
              .withStatus(503)
              .withRule("flows.action"));

  private final Records<Taint> taints;
  private final Labeller labeller;
  private final BooleanSupplier inTheDark;
  private final InstantSource clock;
  private final Duration spread;

  /**
   * Makes the checks.
   *
   * @param inTheDark whether the store has never been read, and the operator wants refusals then
   * @param spread the time in which a write reaches the other replicas
   */
  public Flows(
      Records<Taint> taints,
      KnownDefinitions definitions,
      BooleanSupplier inTheDark,
      InstantSource clock,
      Duration spread) {
    this.taints = taints;
    this.labeller = new Labeller(definitions);
    this.inTheDark = inTheDark;
    this.clock = clock;
    this.spread = spread;
  }

  /** The filter for calls to sinks. */
  public Verdict judgeSink(Message message, Exchange exchange) {
    Use use = useIn(message, exchange);
    if (use == null || !use.labels().isGuarded()) {
      return Verdict.ALLOW;
    }
    FlowRules.Action action =
        requireNonNullElse(use.labels().action(), exchange.policy().get(FlowRules.ACTION));
    if (action.withholds() && inTheDark.getAsBoolean()) {
      return UNAVAILABLE;
    }
    Taint taint = taints.get(exchange.agent());
    if (action == FlowRules.Action.IGNORE || (taint == null && message.batch().size() == 1)) {
      return Verdict.ALLOW;
    }
    List<Taint.Trust> trusts = taint == null ? List.of() : taint.trusts();
    List<Taint.Mark> marks = new ArrayList<>(taint == null ? List.of() : taint.marks());
    // A server may run a batch in any order, and one call may feed the next.
    for (Message other : message.batch()) {
      Use beside = other.equals(message) ? null : labeller.useIn(other, exchange);
      if (beside != null) {
        marks.addAll(marksOf(beside, exchange));
      }
    }
    Cause cause = objection(use, marks, trusts);
    if (cause == null) {
      return Verdict.ALLOW;
    }
    // What was read in monitor mode is worth a warning anywhere, but must stop nothing.
    marks.removeIf(mark -> mark.monitored() && exchange.policy().mode() == Mode.ENFORCE);
    Cause binding = action.withholds() ? objection(use, marks, trusts) : null;
    if (binding == null) {
      return new Verdict.Warn(List.of(cause));
    }
    return action == FlowRules.Action.ASK ? new Verdict.Ask(binding) : new Verdict.Deny(binding);
  }

  private @Nullable Cause objection(Use use, List<Taint.Mark> marks, List<Taint.Trust> trusts) {
    Labels labels = use.labels();
    Set<String> accepts = labels.accepts();
    List<Taint.Mark> untrusted = new ArrayList<>();
    // A sink that reads, as a shell does, can send what it has just read. But it cannot have been
    // talked into that by its own result, so its own untrusted label does not count.
    boolean hasPrivate = !labels.secrecy().isEmpty();
    for (Taint.Mark mark : marks) {
      if (mark.isUntrusted()) {
        untrusted.add(mark);
      } else if (accepts != null && !accepts.contains(mark.label())) {
        return NOT_ACCEPTED;
      } else {
        hasPrivate = true;
      }
    }
    return labels.sink()
            && hasPrivate
            && !untrusted.isEmpty()
            && trusts.stream().noneMatch(each -> each.covers(use.name(), untrusted, clock.millis()))
        ? LEAK
        : null;
  }

  /**
   * The filter for calls to sources. It labels the call and not its result, which may come on
   * another stream, through another replica, or, for a hook, not at all. For the same reason it is
   * the call that waits until every replica has the label.
   */
  public CompletableFuture<Verdict> labelSource(Message message, Exchange exchange) {
    Use use = useIn(message, exchange);
    if (use == null || !use.labels().isSource()) {
      return ALLOWED;
    }
    String key = exchange.agent();
    Policy policy = exchange.policy();
    boolean recorded = record(key, marksOf(use, exchange), policy);
    if (policy.mode() == Mode.MONITOR || !FlowRules.strictestOf(policy).withholds()) {
      return ALLOWED;
    }
    return recorded ? untilEverywhere(key) : completedFuture(UNAVAILABLE);
  }

  private boolean record(String key, List<Taint.Mark> reads, Policy policy) {
    Duration idle = policy.get(FlowRules.FORGET_AFTER);
    Taint known = taints.get(key);
    if (known != null && known.idleMillis() >= idle.toMillis() && hasAll(known, reads)) {
      return true;
    }
    long now = clock.millis();
    List<Taint.Mark> marks = reads.stream().map(read -> masked(read, policy)).toList();
    return taints.change(
        key,
        before -> {
          Taint after = before == null ? Taint.clean(Taint.FIRST_TASK, "", idle, now) : before;
          for (Taint.Mark mark : marks) {
            after = after.with(mark);
          }
          return after.keptFor(idle).activeAt(now);
        });
  }

  private static boolean hasAll(Taint taint, List<Taint.Mark> reads) {
    for (Taint.Mark read : reads) {
      if (!taint.has(read)) {
        return false;
      }
    }
    return true;
  }

  private static Taint.Mark masked(Taint.Mark read, Policy policy) {
    return TrafficText.masked(policy, read.site()).equals(read.site())
        ? read
        : new Taint.Mark(read.label(), read.tool(), "", read.monitored(), read.at());
  }

  /** Waits for this replica's write, and for one that it has heard of sooner than others may. */
  private CompletableFuture<Verdict> untilEverywhere(String key) {
    CompletableFuture<?> written = taints.everywhere(key);
    Taint taint = taints.get(key);
    List<Taint.Mark> marks = taint == null ? List.of() : taint.marks();
    long age = marks.isEmpty() ? Long.MAX_VALUE : clock.millis() - marks.get(marks.size() - 1).at();
    if (Math.abs(age) >= spread.toMillis()) {
      return written.isDone() ? ALLOWED : written.thenCompose(done -> ALLOWED);
    }
    return new CompletableFuture<Verdict>()
        .completeOnTimeout(
            Verdict.ALLOW, spread.toMillis() - Math.max(0, age), TimeUnit.MILLISECONDS)
        .thenCombine(written, (verdict, done) -> verdict);
  }

  /** Keeps a session's labels alive. A refused request counts, as does one under any policy. */
  public void noteActivity(Exchange exchange) {
    String key = exchange.agent();
    Taint taint = taints.get(key);
    if (taint != null && taint.needsRenewalAt(clock.millis())) {
      long now = clock.millis();
      taints.change(key, before -> before == null ? null : before.activeAt(now));
    }
  }

  private @Nullable Use useIn(Message message, Exchange exchange) {
    return (message.method() == null && !Use.isWebRequest(message, exchange))
            || FlowRules.strictestOf(exchange.policy()) == FlowRules.Action.IGNORE
        ? null
        : labeller.useIn(message, exchange);
  }

  private List<Taint.Mark> marksOf(Use use, Exchange exchange) {
    boolean monitored = exchange.policy().mode() == Mode.MONITOR;
    long now = clock.millis();
    List<Taint.Mark> marks = new ArrayList<>(2);
    if (use.labels().untrusted()) {
      marks.add(new Taint.Mark(Labels.UNTRUSTED, use.name(), use.site(), monitored, now));
    }
    for (String label : use.labels().secrecy()) {
      marks.add(new Taint.Mark(label, use.name(), "", monitored, now));
    }
    return marks;
  }
}
