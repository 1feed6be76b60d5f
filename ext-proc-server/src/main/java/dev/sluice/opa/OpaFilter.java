package dev.sluice.opa;

import static java.util.concurrent.CompletableFuture.completedFuture;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.google.common.base.Suppliers;
import dev.sluice.access.AccessFilter;
import dev.sluice.access.Methods;
import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Direction;
import dev.sluice.mcp.Message;
import dev.sluice.policy.Policies;
import java.net.http.HttpClient;
import java.time.Clock;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Does the policy's OPA allow this request? Without an answer, it is refused. */
public final class OpaFilter implements Filter {
  private static final String RULE = "access.opa";

  /** Reloads can leave servers behind that no policy names any more. */
  private static final int MOST_SERVERS = 1024;

  private static final Verdict UNAVAILABLE =
      new Verdict.Deny(
          new Cause(BlockReason.TIMEOUT, "the policy service cannot be asked at the moment")
              .withStatus(503)
              .withRetryAfter(OpaClient.PAUSE)
              .withRule(RULE));

  private final LoadingCache<OpaServer, OpaClient> clients;

  public OpaFilter(Clock clock) {
    Supplier<HttpClient> http =
        Suppliers.memoize(
            () ->
                HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .proxy(HttpClient.Builder.NO_PROXY)
                    .followRedirects(HttpClient.Redirect.NEVER)
                    .build());
    clients =
        Caffeine.newBuilder()
            .maximumSize(MOST_SERVERS)
            .build(server -> new OpaClient(server, http.get(), clock));
  }

  /** Makes the clients, which reads the trust store, before an event loop would have to. */
  public void prepare(Policies policies) {
    var unused =
        clients.getAll(
            policies.all().stream()
                .flatMap(policy -> policy.get(OpaServer.SETTING).stream())
                .toList());
  }

  @Override
  public CompletableFuture<Verdict> inspect(Message message, Exchange exchange) {
    OpaServer server = exchange.policy().get(OpaServer.SETTING).orElse(null);
    String method = message.method();
    if (server == null
        || method == null
        || message.direction() != Direction.REQUEST
        || Methods.ESSENTIAL.contains(method)) {
      return completedFuture(Verdict.ALLOW);
    }
    return clients
        .get(server)
        .ask(Question.about(message, exchange))
        .thenApply(
            answer ->
                switch (answer) {
                  case YES -> granted(exchange);
                  case NO -> refused(message);
                  case NONE -> UNAVAILABLE;
                });
  }

  private static Verdict granted(Exchange exchange) {
    Set<String> grants = exchange.visit().noted(AccessFilter.GRANTS);
    if (grants != null) {
      grants.add(RULE);
    }
    return Verdict.ALLOW;
  }

  private static Verdict refused(Message message) {
    BlockReason reason =
        message.tool() == null ? BlockReason.REQUEST_POLICY_DENY : BlockReason.TOOL_POLICY_DENY;
    return new Verdict.Deny(
        new Cause(reason, "the policy service does not allow this request").withRule(RULE));
  }
}
