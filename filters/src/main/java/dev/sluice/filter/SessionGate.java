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

/**
 * Is this MCP session the caller's own? It belongs to the identity that opened it.
 *
 * <p>An id of unknown origin, as the 2024 transport's are, goes to its first user: on trial, until
 * the server accepts it, so that made-up ids do not fill the store. Addresses change and are
 * shared, so a caller who is not authenticated owns nothing.
 */
public final class SessionGate implements Gate {
  public static final Setting<Boolean> BIND = Setting.of(true);

  private static final String HEADER = "mcp-session-id";
  private static final Duration IDLE_LIFE = Duration.ofDays(1);
  private static final Duration TRIAL = Duration.ofMinutes(1);
  private static final String ON_TRIAL = "?";

  /** A claim for this long only asks who the holder is. */
  private static final Duration MOMENT = Duration.ofMillis(1);

  /** No client names more in one request, and each costs a trip to the store. */
  private static final int MOST_SESSIONS = 2;

  /** So long, an owner's requests cost no trip to the store. */
  private static final Duration REMEMBERED = Duration.ofMinutes(5);

  private static final String NOBODY = "anonymous";

  /** To a client, a 404 means that it must start a session of its own. */
  private static final Verdict FOREIGN =
      new Verdict.Deny(
          new Cause(BlockReason.SESSION_BINDING, "the session belongs to another caller")
              .withStatus(404)
              .withRule("identity.bind_sessions"));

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
  private volatile boolean hasMetAnOwner;

  /**
   * Where a policy has no way to tell callers apart, the gate rests until the first authenticated
   * caller comes.
   */
  public SessionGate(Claims claims, Predicate<Policy> tellsCallersApart) {
    this.claims = claims;
    this.tellsCallersApart = tellsCallersApart;
  }

  @Override
  public CompletableFuture<Verdict> admit(Exchange exchange, Headers request) {
    Policy policy = exchange.policy();
    Identity caller = exchange.identity();
    if (!hasMetAnOwner && caller.isAuthenticated()) {
      hasMetAnOwner = true;
    }
    if (!policy.get(BIND) || !(hasMetAnOwner || tellsCallersApart.test(policy))) {
      return completedFuture(Verdict.ALLOW);
    }
    String server = exchange.origin().server();
    Set<String> sessions = SessionIds.in(request);
    if (sessions.size() > MOST_SESSIONS || !sessions.stream().allMatch(SessionIds::isPlain)) {
      return completedFuture(FOREIGN);
    }
    Visit visit = exchange.visit();
    visit.watchResponse(
        (response, edits) -> {
          String opened = response.text(HEADER);
          if (!opened.isEmpty() && !sessions.contains(opened)) {
            assign(name(server, opened), holder(caller));
          }
        });
    CompletableFuture<Verdict> verdict = completedFuture(Verdict.ALLOW);
    for (String session : sessions) {
      verdict =
          verdict.thenCompose(
              sofar ->
                  sofar instanceof Verdict.Deny
                      ? completedFuture(sofar)
                      : check(name(server, session), holder(caller), visit));
    }
    return verdict;
  }

  private CompletableFuture<Verdict> check(String name, String caller, Visit visit) {
    if (caller.equals(owners.getIfPresent(name))) {
      return completedFuture(Verdict.ALLOW);
    }
    boolean anonymous = caller.equals(NOBODY);
    return claims
        .claim(name, anonymous ? NOBODY : caller + ON_TRIAL, anonymous ? MOMENT : TRIAL)
        .handle(
            (before, failure) ->
                failure == null ? judge(name, before, caller, visit) : UNAVAILABLE);
  }

  private Verdict judge(String name, String holder, String caller, Visit visit) {
    boolean free = holder.isEmpty() || holder.equals(NOBODY) || holder.equals(caller + ON_TRIAL);
    if (!free && !holder.equals(caller)) {
      return FOREIGN;
    }
    if (caller.equals(NOBODY)) {
      owners.put(name, NOBODY);
    } else if (free) {
      visit.watchResponse(
          (response, edits) -> {
            if (response.number(":status") / 100 == 2) {
              assign(name, caller);
            }
          });
    } else {
      assign(name, caller);
    }
    return Verdict.ALLOW;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // If it fails, the session's next use claims it.
  private void assign(String name, String owner) {
    owners.put(name, owner);
    claims.assign(name, owner, owner.equals(NOBODY) ? MOMENT : IDLE_LIFE);
  }

  private static String holder(Identity caller) {
    return caller.isAuthenticated() ? Names.hashOf(caller.agent()) : NOBODY;
  }

  private static String name(String server, String session) {
    return "session:" + Names.hashOf(server + "\n" + session);
  }
}
