package dev.sluice.engine;

import dev.sluice.block.Block;
import dev.sluice.block.Cause;
import dev.sluice.block.Evidence;
import dev.sluice.filter.Verdict;
import dev.sluice.mcp.Call;
import dev.sluice.mcp.Message;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What has been reported of one stream, so that no token reports it again. */
final class Findings {
  /** Rules and reasons are the configuration's, so there are only so many of these. */
  private record Finding(Decision.Action action, String what) {}

  private final Judge judge;
  private final Set<Finding> reported = new HashSet<>();
  private @Nullable Block rewrite;

  Findings(Judge judge) {
    this.judge = judge;
  }

  boolean isNew(Verdict verdict) {
    return !reported.containsAll(in(verdict));
  }

  void report(Message message, @Nullable Call answered, Verdict verdict) {
    reported.addAll(in(verdict));
    Decision decision = judge.decide(message, answered, verdict);
    rewrite = verdict instanceof Verdict.Rewrite ? decision.block() : rewrite;
  }

  /** The last decision that took something out. */
  @Nullable Block rewrite() {
    return rewrite;
  }

  private static List<Finding> in(Verdict verdict) {
    Decision.Action action = Decision.Action.of(verdict);
    return verdict.causes().isEmpty()
        ? List.of(new Finding(action, ""))
        : verdict.causes().stream().map(cause -> new Finding(action, nameOf(cause))).toList();
  }

  private static String nameOf(Cause cause) {
    Evidence found = cause.evidence();
    return found == null || found.rules().isEmpty()
        ? cause.reason().code() + " " + cause.rule()
        : found.rules().get(0);
  }
}
