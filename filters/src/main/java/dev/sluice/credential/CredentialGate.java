package dev.sluice.credential;

import static java.util.Objects.requireNonNull;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Gate;
import dev.sluice.filter.Origin;
import dev.sluice.filter.Secrets;
import dev.sluice.filter.Verdict;
import dev.sluice.http.HeaderEdits;
import dev.sluice.http.Headers;
import dev.sluice.policy.Policy;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Puts the gateway's credentials in a request, in place of the caller's own. */
public final class CredentialGate implements Gate.Immediate, Secrets.Keeper {
  private static final Cause NO_VALUE =
      new Cause(BlockReason.NOT_ENABLED, "the gateway's credential for this server is unavailable")
          .withStatus(503)
          .withRetryAfter(Duration.ofSeconds(5));
  private static final Cause REFUSED =
      new Cause(BlockReason.AUTHORITY_MISMATCH, "the server refused the gateway's credential")
          .withStatus(502);
  private static final Cause NOT_GRANTED =
      new Cause(
              BlockReason.AUTHORITY_MISMATCH,
              "the server asks for a credential, and none is granted for this caller and address")
          .withRule("credentials");

  private final Holdings holdings;

  public CredentialGate(Holdings holdings) {
    this.holdings = holdings;
  }

  @Override
  public Secrets secretsOn(Policy policy, Origin origin) {
    return !policy.get(Catalog.USED).isEmpty() || holdings.mayHaveReached(origin)
        ? holdings.secrets()
        : Secrets.NONE;
  }

  @Override
  public Verdict judge(Exchange exchange, Headers request) {
    List<String> used = exchange.policy().get(Catalog.USED);
    if (used.isEmpty() || exchange.isHook()) {
      return Verdict.ALLOW;
    }
    Map<String, Credential> declared = exchange.policy().get(Catalog.ALL).byName();
    Set<String> stripped = new HashSet<>();
    Map<String, String> injected = new LinkedHashMap<>();
    Credential sent = null;
    boolean standsInForCaller = false;
    for (String name : used) {
      Credential credential = requireNonNull(declared.get(name));
      Placement placement = credential.placement();
      if (placement.isLock()) {
        stripped.add(placement.header());
      }
      if (!credential.destination().isBehind(exchange.origin())) {
        continue;
      }
      stripped.add(placement.header());
      standsInForCaller |= !placement.isLock();
      Holding holding = holdings.of(credential);
      String value = holding.value();
      boolean due =
          !injected.containsKey(placement.header()) && isDue(credential, exchange, request);
      // Without a value that another replica may be sending, no echo of it could be found here.
      if (holding.hidden() || (due && value == null)) {
        return new Verdict.Deny(NO_VALUE.withRule(rule(credential)));
      }
      if (due && value != null) {
        injected.put(placement.header(), placement.headerValue(value));
        sent = sent == null && !placement.isLock() ? credential : sent;
      }
    }
    if (standsInForCaller) {
      // A range could cut an echo into pieces too short to be found.
      stripped.addAll(List.of(Placement.AUTHORIZATION, "range"));
      Cause cause = sent == null ? NOT_GRANTED : REFUSED.withRule(rule(sent));
      exchange.visit().checkResponse(response -> asksToLogIn(response) ? cause : null);
    }
    edit(exchange.visit().requestEdits(), request, stripped, injected);
    return Verdict.ALLOW;
  }

  private static boolean isDue(Credential credential, Exchange exchange, Headers request) {
    String path = request.path();
    // An OAuth endpoint would trade the credential for a token, and hand that to the caller.
    boolean lockOnly =
        exchange.policy().oauthPaths().contains(path) || exchange.visit().isOnSufferance();
    return (credential.placement().isLock() || !lockOnly)
        && credential.destination().covers(request.text(":authority"), path)
        && credential.grant().covers(exchange.identity());
  }

  private static void edit(
      HeaderEdits edits, Headers request, Set<String> stripped, Map<String, String> injected) {
    for (String name : request.names()) {
      // To many servers an underscore is a dash. And a proxy drops what Connection names.
      boolean mayDropOurs = name.equals("connection") && !injected.isEmpty();
      if (mayDropOurs && request.get("upgrade") != null) {
        edits.set(name, "upgrade");
      } else if (mayDropOurs
          || stripped.contains(name)
          || stripped.contains(name.replace('_', '-'))) {
        edits.remove(name);
      }
    }
    edits.setAll(injected);
  }

  /** No login could help: whatever the caller came back with would be stripped again. */
  private static boolean asksToLogIn(Headers response) {
    long status = response.number(":status");
    return status == 401 || (status == 403 && response.get("www-authenticate") != null);
  }

  private static String rule(Credential credential) {
    return "credentials." + credential.name();
  }
}
