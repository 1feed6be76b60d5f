package dev.sluice.egress;

import static java.util.Objects.requireNonNull;

import dev.sluice.address.Authority;
import dev.sluice.address.HostPattern;
import dev.sluice.filter.Clearance;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Gate;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Message;
import dev.sluice.mcp.Text;
import dev.sluice.policy.Glob;
import dev.sluice.scan.Category;
import dev.sluice.scan.Finding;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a login from a leak. A credential may go to its own provider. One that only its place gives
 * away, such as a bearer token, has no known provider, so the policy says where it may go.
 */
public final class CredentialClearance implements Clearance {
  /** Rules that know a credential by its place or its format, and not by who issued it. */
  static final Set<String> OF_ANY_SITE =
      Set.of(
          "authorization-token",
          "authorization-basic",
          "json-web-token",
          "assigned-secret",
          "assigned-password",
          "unsigned-web-token",
          "sk-api-key",
          "sk-other-key");

  /** A request that is signed for AWS carries these. Without the secret key they open nothing. */
  static final Set<String> OF_A_SIGNATURE = Set.of("aws-access-key-id", "aws-session-token");

  /** Notes the clearance, and keeps back what a client meant for its proxy. It refuses nobody. */
  public static final Gate.Immediate GATE =
      new Gate.Immediate() {
        @Override
        public Verdict judge(Exchange exchange, Headers request) {
          if (RequestHead.isRead(exchange) && !exchange.isHook()) {
            exchange.visit().note(SLOT, new CredentialClearance(exchange));
            exchange.visit().consume("proxy-authorization");
          }
          return Verdict.ALLOW;
        }

        @Override
        public boolean runsAfterRefusal() {
          return true;
        }
      };

  private final Exchange exchange;
  private final @Nullable Authority to;

  private CredentialClearance(Exchange exchange) {
    this.exchange = exchange;
    this.to = exchange.origin().destination();
  }

  @Override
  public List<Finding<Text>> remaining(Message message, List<Finding<Text>> findings) {
    List<Glob> own = ownRules();
    boolean known =
        to == null
            || !own.isEmpty()
            || Sites.isProvider(to)
            || DestinationGate.isNamed(exchange, to);
    boolean trades = to != null && known && isTokenEndpoint(to);
    if (message.direction() == Direction.RESPONSE && !trades) {
      return findings;
    }
    Places places =
        message.kind() == Message.Kind.HEAD ? placesIn(message.json(), known) : Places.NONE;
    return findings.stream()
        .filter(
            finding ->
                finding.category() != Category.SECRETS || !isCleared(finding, own, trades, places))
        .toList();
  }

  /** Every rule that matched there must be answered for, so that one credential hides no other. */
  private static boolean isCleared(
      Finding<Text> finding, List<Glob> own, boolean trades, Places places) {
    int at = finding.passage().startInMessage();
    boolean isLogin =
        trades
            || places.logins.contains(at)
            || finding.rules().stream().anyMatch(rule -> isAmong(own, rule));
    return finding.rules().stream()
        .allMatch(
            rule ->
                isAmong(own, rule)
                    || (isLogin && OF_ANY_SITE.contains(rule))
                    || (places.signatures.contains(at) && OF_A_SIGNATURE.contains(rule)));
  }

  private static boolean isAmong(List<Glob> rules, String rule) {
    return rules.stream().anyMatch(glob -> glob.matches(rule));
  }

  private List<Glob> ownRules() {
    if (to == null) {
      return List.of();
    }
    Stream<EgressRules.Provider> stated =
        exchange.policy().get(EgressRules.PROVIDERS).stream()
            .filter(provider -> HostPattern.anyCovers(provider.hosts(), to));
    return Stream.concat(Sites.rulesOf(to), stated.flatMap(provider -> provider.rules().stream()))
        .toList();
  }

  /** Where one credential is traded for another, which the client needs whole. */
  private boolean isTokenEndpoint(Authority to) {
    String path = Url.of(exchange.visit().request().text(":path")).path().toLowerCase(Locale.ROOT);
    boolean posts = exchange.visit().request().text(":method").equals("POST");
    // Container registries hand theirs out on a GET. Elsewhere, that could be a file of this name.
    return path.equals("/token")
        || (posts
            && (path.endsWith("token") || path.endsWith("tokens") || to.host().startsWith("sts.")));
  }

  /** The offsets of the strings in which a client may log in, and in which it signs. */
  private record Places(Set<Integer> logins, Set<Integer> signatures) {
    static final Places NONE = new Places(Set.of(), Set.of());
  }

  private Places placesIn(JsonValue head, boolean known) {
    Places places = new Places(new HashSet<>(), new HashSet<>());
    JsonValue query = requireNonNull(head.get(RequestHead.QUERY));
    JsonValue headers = requireNonNull(head.get(RequestHead.HEADERS));
    boolean mayLogIn =
        known || exchange.policy().get(EgressRules.LOGINS) == EgressRules.Logins.ANYWHERE;
    boolean isStorage = to != null && Sites.isStorage(to);
    if (mayLogIn) {
      addAll(head.get(RequestHead.COOKIES), places.logins);
      addAll(head.get(RequestHead.BASIC), places.logins);
      for (JsonValue part : List.of(query, headers)) {
        for (JsonValue value : part.children()) {
          addAll(Fields.isCredential(requireNonNull(value.key())) ? value : null, places.logins);
        }
      }
    }
    if ((mayLogIn || isStorage) && SignedUrls.isSigned(query)) {
      addAll(query, places.logins);
      Stream.of(
              "X-Amz-Credential", "X-Amz-Security-Token", "x-amz-security-token", "AWSAccessKeyId")
          .forEach(name -> addAll(query.get(name), places.signatures));
    }
    String authorization = headers.getString("authorization");
    if ((mayLogIn || isStorage) && authorization != null && authorization.startsWith("AWS4-")) {
      for (String name : List.of("authorization", "x-amz-security-token")) {
        addAll(headers.get(name), places.signatures);
        addAll(headers.get(name), places.logins);
      }
    }
    return places;
  }

  private static void addAll(@Nullable JsonValue part, Set<Integer> offsets) {
    if (part != null) {
      part.walk(
          value -> {
            offsets.add(value.start());
            return true;
          });
    }
  }
}
