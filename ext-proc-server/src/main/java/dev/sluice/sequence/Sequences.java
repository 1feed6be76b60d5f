package dev.sluice.sequence;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.engine.Decision;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Direction;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Message;
import dev.sluice.policy.DetectionAction;
import dev.sluice.policy.Policy;
import dev.sluice.scan.Category;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Is this call the last step of a sequence whose other steps the session has taken? */
public final class Sequences {
  private static final Notes<List<Sequence.Taken>> STEPS = new Notes<>();

  /** The name by which a resource's address is judged as a tool's argument would be. */
  private static final String RESOURCE_READER = "read_resource";

  private static final Act ANY_SECRET_RESULT = Act.secretResultOf(null);

  private final Trails trails;
  private final Kinds kinds = new Kinds();
  private final LoadingCache<Policy, List<Sequence>> inForce =
      Caffeine.newBuilder().weakKeys().executor(Runnable::run).build(SequenceRules::inForce);

  public Sequences(Trails trails) {
    this.trails = trails;
  }

  /** The filter that judges a call. It changes no state. */
  public Verdict judge(Message message, Exchange exchange) {
    if (message.direction() != Direction.REQUEST) {
      return Verdict.ALLOW;
    }
    List<Sequence> all = inForce.get(exchange.policy());
    Act act = all.isEmpty() ? null : actOf(message);
    if (act == null) {
      return Verdict.ALLOW;
    }
    Verdict verdict = Verdict.ALLOW;
    for (Sequence sequence : all) {
      if (sequence.lastStep().fits(act)) {
        verdict = Verdict.stricter(verdict, onLastStep(sequence, exchange));
      }
    }
    List<Sequence.Taken> taken = stepsOf(act, all);
    if (!taken.isEmpty()) {
      STEPS.put(message, exchange, taken);
      trails.suppose(message, exchange, trail -> trail.after(taken, trails.now()));
    }
    return verdict;
  }

  private @Nullable Act actOf(Message message) {
    String tool = message.tool();
    if (tool == null && !"resources/read".equals(message.method())) {
      return null;
    }
    JsonValue arguments = ArgumentText.argumentsOf(message);
    return tool == null
        ? new Act(null, kinds.of(RESOURCE_READER, arguments), null)
        : new Act(tool, kinds.of(tool, arguments), arguments);
  }

  private Verdict onLastStep(Sequence sequence, Exchange exchange) {
    if (!trails.of(exchange).awaitsLastStepOf(sequence, trails.now())) {
      return sequence.isEnforced() && trails.areUnknown() ? Trails.UNKNOWN : Verdict.ALLOW;
    }
    Cause cause =
        new Cause(
                BlockReason.TOOL_CHAIN_BLOCKED,
                "with earlier calls, this one makes the sequence " + sequence.name())
            .withRule("sequences.patterns." + sequence.name());
    return switch (sequence.action()) {
      case IGNORE -> Verdict.ALLOW;
      case WARN -> new Verdict.Warn(List.of(cause));
      case ASK -> new Verdict.Ask(cause);
      case BLOCK -> new Verdict.Deny(cause);
    };
  }

  /** The filter that writes down a step, once its message is let through. */
  public Verdict advance(Message message, Exchange exchange) {
    if (message.direction() == Direction.REQUEST) {
      List<Sequence.Taken> taken = STEPS.take(message, exchange);
      if (taken != null) {
        take(taken, exchange);
      }
    } else if (message.kind() == Message.Kind.RESPONSE
        && holdsResultsBack(exchange.policy())
        && SecretResults.holdsSecret(message, exchange)) {
      takeResult(exchange.toolOf(message), exchange);
    }
    return Verdict.ALLOW;
  }

  /**
   * Learns of a result's secret for nothing. By now the result cannot be held back for the other
   * replicas, so where that matters {@link #advance} looks for itself.
   */
  public void decided(Decision decision) {
    if (SecretResults.isReportedIn(decision)
        && (decision.action() == Decision.Action.BLOCK
            || !holdsResultsBack(decision.exchange().policy()))) {
      takeResult(decision.tool(), decision.exchange());
    }
  }

  /** Whether a secret's result reaches the agent, and leads to a step that is enforced. */
  private boolean holdsResultsBack(Policy policy) {
    return policy.detection().action(Category.SECRETS, Direction.RESPONSE) != DetectionAction.BLOCK
        && anyIsEnforced(stepsOf(ANY_SECRET_RESULT, inForce.get(policy)));
  }

  private void takeResult(@Nullable String tool, Exchange exchange) {
    take(stepsOf(Act.secretResultOf(tool), inForce.get(exchange.policy())), exchange);
  }

  private void take(List<Sequence.Taken> taken, Exchange exchange) {
    long now = trails.now();
    trails.change(exchange, anyIsEnforced(taken), trail -> trail.after(taken, now));
  }

  private static List<Sequence.Taken> stepsOf(Act act, List<Sequence> all) {
    List<Sequence.Taken> taken = new ArrayList<>(0);
    for (Sequence sequence : all) {
      sequence.addStepsOf(act, taken);
    }
    return taken;
  }

  private static boolean anyIsEnforced(List<Sequence.Taken> taken) {
    for (Sequence.Taken step : taken) {
      if (step.sequence().isEnforced()) {
        return true;
      }
    }
    return false;
  }
}
