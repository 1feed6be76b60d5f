package dev.sluice.session;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.mcp.Message;
import dev.sluice.policy.Protocol;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Does the caller's tier let this by? It is asked of a request's headers, and of each message. */
public final class Airlock {
  private static final Cause QUARANTINED = cause("this agent is quarantined");
  private static final Verdict WATCHED =
      new Verdict.Warn(List.of(cause("this agent is being watched")));
  private static final Verdict UNKNOWN =
      new Verdict.Deny(
          new Cause(BlockReason.TIMEOUT, "the caller's session cannot be checked at the moment")
              .withStatus(503)
              .withRetryAfter(Duration.ofSeconds(5)));

  private final Standings standings;
  private final Cutter cutter;
  private final Sightings sightings;
  private final Sessions sessions;
  private final BooleanSupplier isBlind;

  /** {@code isBlind} says whether sessions have not been read, and may not be taken for clean. */
  public Airlock(Sessions sessions, Sightings sightings, Cutter cutter, BooleanSupplier isBlind) {
    this.standings = new Standings(sessions);
    this.sessions = sessions;
    this.sightings = sightings;
    this.cutter = cutter;
    this.isBlind = isBlind;
  }

  static Cause cause(String explanation) {
    return new Cause(BlockReason.AIRLOCK_ACTIVE, explanation).withRule("airlock");
  }

  static Cause refusal(Stay stay, long now) {
    long opensAt = stay.opensAt();
    return opensAt == 0
        ? QUARANTINED.withExplanation("this agent is quarantined until an operator releases it")
        : QUARANTINED.withRetryAfter(Duration.ofMillis(opensAt - now));
  }

  public Verdict admit(Exchange exchange, Headers request) {
    if (isBlind.getAsBoolean()
        && (exchange.identity().isAuthenticated()
            || AirlockRules.escalates(exchange.policy(), false))) {
      return UNKNOWN;
    }
    // First, so that a tier which rises meanwhile either refuses the exchange or cuts it.
    cutter.admit(exchange);
    sightings.note(exchange);
    Stay stay = standings.stayOf(exchange);
    if (!stay.tier().refusesCalls()) {
      return Verdict.ALLOW;
    }
    Cause refusal = refusal(stay, sessions.now());
    // A ping to a destination of the agent's choice could carry anything.
    if (stay.tier() == Tier.DRAIN
        || !Upkeep.mayBe(request)
        || Protocol.isEgress(exchange.policy())) {
      return new Verdict.Deny(refusal);
    }
    String method = request.text(":method");
    if (method.equals("POST")) {
      // Without a body there is no message for a filter to see.
      exchange.visit().checkBody(body -> body.length == 0 ? refusal : null);
    } else if (method.equals("GET")) {
      exchange.visit().checkResponse(response -> Upkeep.isPage(response) ? refusal : null);
    }
    return Verdict.ALLOW;
  }

  /** For each message in either direction, before it is scanned. */
  public Verdict judge(Message message, Exchange exchange) {
    return judge(message, exchange, standings.stayOf(exchange));
  }

  /** For a request that is about to go on. Its tier may have risen while a person was asked. */
  public Verdict judgeAgain(Message message, Exchange exchange) {
    if (message.direction() != Direction.REQUEST) {
      return Verdict.ALLOW;
    }
    Stay stay = standings.stayOf(exchange);
    return stay.tier() == Tier.SOFT && !Upkeep.includes(message, exchange)
        ? WATCHED
        : judge(message, exchange, stay);
  }

  private Verdict judge(Message message, Exchange exchange, Stay stay) {
    boolean passes =
        !stay.tier().refusesCalls()
            || (stay.tier() == Tier.HARD && Upkeep.includes(message, exchange));
    return passes ? Verdict.ALLOW : new Verdict.Deny(refusal(stay, sessions.now()));
  }
}
