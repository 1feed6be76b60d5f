package dev.sluice.engine;

import dev.sluice.block.Block;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Direction;
import java.util.List;
import java.util.Locale;

/**
 * What became of one message. The method, the tool and the causes' paths are text from traffic.
 *
 * @param receipt this decision's id; empty for an allow that is not put on record
 * @param requestId the exchange's id; empty with the receipt
 * @param method of the message, or of the request that it answers; empty if neither is known
 * @param causes the most important first; empty for an allow
 */
public record Decision(
    String receipt,
    String requestId,
    Exchange exchange,
    Direction direction,
    String method,
    String tool,
    Action action,
    List<Cause> causes) {

  /** What the policy asks for, mildest first. In monitor mode it is not carried out. */
  public enum Action {
    ALLOW,
    WARN,
    REWRITE,
    /** Refused for now, since nobody has approved it. */
    ASK,
    BLOCK;

    private final String key = name().toLowerCase(Locale.ROOT);

    public String key() {
      return key;
    }

    static Action of(Verdict verdict) {
      if (verdict instanceof Verdict.Deny) {
        return verdict.causes().get(0).awaitsApproval() ? ASK : BLOCK;
      }
      return verdict instanceof Verdict.Rewrite
          ? REWRITE
          : verdict.causes().isEmpty() ? ALLOW : WARN;
    }
  }

  /** The code of the first cause's reason; empty for an allow. */
  public String reason() {
    return causes.isEmpty() ? "" : causes.get(0).reason().code();
  }

  /** Whether it is carried out in monitor mode too. */
  public boolean isBinding() {
    return action == Action.BLOCK && causes.get(0).isBinding();
  }

  Block block() {
    return new Block(causes.get(0), direction, receipt, requestId);
  }
}
