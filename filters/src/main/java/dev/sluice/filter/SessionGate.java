package dev.sluice.filter;

import static java.util.concurrent.CompletableFuture.completedFuture;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.http.Headers;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Setting;
import dev.sluice.state.Claims;
import dev.sluice.state.Names;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;

/** Is this MCP session the caller's own? It belongs to the identity that opened it. */
public final class SessionGate implements Gate {
  public static final Setting<Boolean> BIND = Setting.of(true);

  private static final String HEADER = "mcp-session-id";
  private static final Duration IDLE_LIFE = Duration.ofDays(1);

  /** No client names more in one request, and each costs a trip to the store. */
  private static final int MOST_SESSIONS = 2;

  /** So long, an owner's requests cost no trip to the store. */
  private static final Duration REMEMBERED = Duration.ofMinutes(5);

  /** Addresses change and are shared, so all who are not authenticated count as one. */
  private static final String ANONYMOUS = "anonymous";

  /** To a client, a 404 means that it must start a session of its own. */
  private static final Verdict FOREIGN =
      new Verdict.Deny(
          new Cause(
                  BlockReason.SESSION_BINDING,
                  "the session belongs to another caller, so start a new one")
              .withStatus(404));

  private static final Verdict UNAVAILABLE =
      new Verdict.Deny(
          new Cause(
                  BlockReason.SESSION_BINDING,
                  "the session's owner cannot be checked at the moment")
              .withStatus(503)
              .withRetryAfter(Duration.ofSeconds(5)));

  private final Claims claims;
  private final Predicate<Policy> tellsCallersApart;
  private final Cache<String, String> owners =
      Caffeine.newBuilder().maximumSize(100_000).expireAfterWrite(REMEMBERED).build();

  /** Where a policy has no way to tell callers apart, only those with certificates are bound. */
  public SessionGate(Claims claims, Predicate<Policy> tellsCallersApart) {
    this.claims = claims;
    this.tellsCallersApart = tellsCallersApart;
  }

  @Override
  public CompletableFuture<Verdict> admit(Exchange exchange, Headers request) {
    Policy policy = exchange.policy();
    if (!policy.get(BIND)
        || !(tellsCallersApart.test(policy) || !exchange.origin().peer().isEmpty())) {
      return completedFuture(Verdict.ALLOW);
    }
    Identity caller = exchange.identity();
    String owner = caller.isAuthenticated() ? Names.hashOf(caller.agent()) : ANONYMOUS;
    String server = exchange.origin().server();
    Set<String> sessions = SessionIds.in(request);
    if (sessions.size() > MOST_SESSIONS) {
      return completedFuture(FOREIGN);
    }
    exchange
        .visit()
        .watchResponse(
            (response, edits) -> {
              String opened = response.text(HEADER);
              if (!opened.isEmpty() && !sessions.contains(opened)) {
                assign(name(server, opened), owner);
              }
            });
    CompletableFuture<Verdict> verdict = completedFuture(Verdict.ALLOW);
    for (String session : sessions) {
      verdict =
          verdict.thenCompose(
              sofar ->
                  sofar instanceof Verdict.Deny
                      ? completedFuture(sofar)
                      : check(name(server, session), owner));
    }
    return verdict;
  }

  private CompletableFuture<Verdict> check(String name, String owner) {
    if (owner.equals(owners.getIfPresent(name))) {
      return completedFuture(Verdict.ALLOW);
    }
    return claims
        .claim(name, owner, IDLE_LIFE)
        .handle(
            (before, failure) -> {
              if (failure != null) {
                return UNAVAILABLE;
              }
              if (!before.isEmpty() && !before.equals(owner)) {
                return FOREIGN;
              }
              owners.put(name, owner);
              return Verdict.ALLOW;
            });
  }

  @SuppressWarnings("FutureReturnValueIgnored") // If it fails, the session's first use claims it.
  private void assign(String name, String owner) {
    owners.put(name, owner);
    claims.assign(name, owner, IDLE_LIFE);
  }

  private static String name(String server, String session) {
    return "session:" + Names.hashOf(server + "\n" + session);
  }
}
