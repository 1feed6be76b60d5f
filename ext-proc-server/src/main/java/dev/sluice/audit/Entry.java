package dev.sluice.audit;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.block.Cause;
import dev.sluice.block.Evidence;
import dev.sluice.engine.Decision;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Identity;
import dev.sluice.http.Direction;
import dev.sluice.policy.Mode;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Protocol;
import dev.sluice.telemetry.TrafficText;
import java.time.Instant;
import java.util.List;
import java.util.Locale;

/**
 * A decision with no secret and no payload in it. Its texts are bounded, but come from traffic:
 * they may hold any character. What is not known is empty.
 *
 * @param id the receipt id
 * @param identitySource what the agent's name rests on, such as {@code jwt} or {@code address}
 * @param monitored whether the action was only reported
 * @param direction {@code request} or {@code response}
 * @param method of JSON-RPC; or of HTTP, for a request that holds no message
 * @param action {@code allow}, {@code warn}, {@code rewrite}, {@code ask} or {@code block}
 * @param findings the most important first; none for an allow
 * @param protocol the {@linkplain Protocol#key key} of the exchange's protocol
 */
public record Entry(
    String id,
    Instant time,
    String requestId,
    String agent,
    String identitySource,
    String clientAddress,
    String route,
    String policy,
    boolean monitored,
    String server,
    String direction,
    String method,
    String tool,
    String action,
    List<Finding> findings,
    String protocol) {
  private static final int MOST_FINDINGS = 8;
  private static final int LONGEST_NAME = 512;

  /** An entry about MCP. */
  public Entry(
      String id,
      Instant time,
      String requestId,
      String agent,
      String identitySource,
      String clientAddress,
      String route,
      String policy,
      boolean monitored,
      String server,
      String direction,
      String method,
      String tool,
      String action,
      List<Finding> findings) {
    this(
        id,
        time,
        requestId,
        agent,
        identitySource,
        clientAddress,
        route,
        policy,
        monitored,
        server,
        direction,
        method,
        tool,
        action,
        findings,
        Protocol.MCP.key());
  }

  /**
   * One cause of a decision.
   *
   * @param detail the clause that the agent was told
   * @param rule the part of the configuration that decided
   * @param tool the tool of a list that it is about
   * @param path the JSON path of the match
   * @param rules the detection rules that matched
   * @param via what had to be undone to see the match
   */
  public record Finding(
      String reason,
      String detail,
      String rule,
      String tool,
      String path,
      List<String> rules,
      int score,
      List<String> via) {
    private static Finding of(Cause cause, Policy policy) {
      Evidence found =
          requireNonNullElse(cause.evidence(), new Evidence(List.of(), 0, List.of(), "", 0, 0));
      return new Finding(
          cause.reason().code(),
          cause.explanation(),
          cause.rule(),
          TrafficText.masked(policy, requireNonNullElse(cause.tool(), "")),
          TrafficText.masked(policy, found.path()),
          found.rules(),
          found.score(),
          found.via());
    }
  }

  /** Cheap enough for the request path, and keeps nothing of the exchange alive. */
  public static Entry of(Decision decision, Instant time) {
    Exchange exchange = decision.exchange();
    Policy policy = exchange.policy();
    Identity caller = exchange.identity();
    List<Finding> findings =
        decision.causes().isEmpty()
            ? List.of()
            : decision.causes().stream()
                .limit(MOST_FINDINGS)
                .map(cause -> Finding.of(cause, policy))
                .toList();
    return new Entry(
        decision.receipt(),
        time,
        decision.requestId(),
        TrafficText.shorten(caller.agent(), LONGEST_NAME),
        caller.source().name().toLowerCase(Locale.ROOT),
        TrafficText.shorten(exchange.origin().clientAddress(), LONGEST_NAME),
        TrafficText.shorten(exchange.origin().route(), LONGEST_NAME),
        policy.name(),
        policy.mode() == Mode.MONITOR && !decision.isBinding(),
        TrafficText.shorten(exchange.origin().server(), LONGEST_NAME),
        decision.direction() == Direction.REQUEST ? "request" : "response",
        TrafficText.masked(policy, decision.method()),
        TrafficText.masked(policy, decision.tool()),
        decision.action().key(),
        findings,
        exchange.protocol().key());
  }

  public boolean isMcp() {
    return protocol.equals(Protocol.MCP.key());
  }

  /** That of the first finding. */
  public String reason() {
    return findings.isEmpty() ? "" : findings.get(0).reason();
  }
}
