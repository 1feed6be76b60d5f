package dev.sluice.filter;

import dev.sluice.http.Direction;
import dev.sluice.mcp.Message;
import dev.sluice.mcp.Texts;
import dev.sluice.policy.Policy;
import dev.sluice.scan.Category;
import java.util.EnumSet;

/** Scans by a policy's actions for the other direction. Between agents, both sides are models. */
public final class Crosswise {
  private Crosswise() {}

  /** Judges injections in a request as they are judged in a tool's result. */
  public static Verdict injectionIn(Message request, Policy policy) {
    return new Detection(policy.detection(), Direction.RESPONSE, EnumSet.of(Category.INJECTION))
        .judge(() -> null, reader -> Texts.ofMessage(request, reader));
  }

  /** Judges the addresses of a response's files as they are judged in a tool's arguments. */
  public static Verdict addressesIn(Message response, Policy policy) {
    return new Detection(
            policy.detection(), Direction.REQUEST, EnumSet.of(Category.DANGEROUS_ARGUMENTS))
        .judge(() -> null, reader -> Texts.ofAddresses(response, reader));
  }
}
