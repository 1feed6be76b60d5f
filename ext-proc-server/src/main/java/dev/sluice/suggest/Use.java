package dev.sluice.suggest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.access.Methods;
import dev.sluice.address.Network;
import dev.sluice.filter.Origin;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One thing that one caller asked for, which needs a permission where the default is to deny.
 *
 * @param agent its address, unless it is authenticated
 * @param unnamedServer what pins call the server if the gateway names none; else empty
 */
record Use(
    String policy,
    String agent,
    boolean isAuthenticated,
    String server,
    String unnamedServer,
    Kind kind,
    String name) {

  enum Kind {
    TOOL,
    METHOD,
    HOST,
    /** A body for a fixed upstream that is not JSON-RPC. The name is its protocol. */
    OTHER
  }

  static final Comparator<Use> ORDER =
      Comparator.comparing(Use::policy)
          .thenComparing(Use::agent)
          .thenComparing(Use::isAuthenticated)
          .thenComparing(Use::server)
          .thenComparing(Use::kind)
          .thenComparing(Use::name)
          .thenComparing(Use::unnamedServer);

  private static final Pattern POLICY = Pattern.compile("[A-Za-z0-9_.-]{1,64}");
  private static final Pattern CAPITALS = Pattern.compile("[A-Z-]*");
  private static final Set<String> WITH_BODY = Set.of("POST", "PUT", "PATCH");
  private static final Set<String> HTTP_METHODS =
      Set.of("", "GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "CONNECT", "TRACE");

  /** Takes a request's decision, as the log route gives it. A session's upkeep is no use. */
  static List<Use> in(JsonNode decision) {
    List<Use> uses = new ArrayList<>(2);
    String server = decision.path("server").asText();
    String method = decision.path("method").asText();
    // A caller of the hook names its server itself.
    boolean isEgress = server.startsWith(Origin.HOST) && !sourceOf(decision).equals("hook");
    if (isEgress) {
      uses.add(of(decision, Kind.HOST, server.substring(Origin.HOST.length())));
    }
    if (!isAboutJsonRpc(decision)) {
      if (!isEgress && decision.has("protocol") && WITH_BODY.contains(method)) {
        uses.add(of(decision, Kind.OTHER, decision.path("protocol").asText()));
      }
    } else if (method.equals(Methods.CALL)) {
      uses.add(of(decision, Kind.TOOL, decision.path("tool").asText()));
    } else if (!isUpkeep(method)) {
      uses.add(of(decision, Kind.METHOD, method));
    }
    return uses;
  }

  /** If not, it is about headers, a client's answer, or a body of another kind. */
  static boolean isAboutJsonRpc(JsonNode decision) {
    String method = decision.path("method").asText();
    return decision.has("protocol")
        ? !CAPITALS.matcher(method).matches()
        : !HTTP_METHODS.contains(method);
  }

  /** A listener needs no allow itself, but the resources that it subscribes to do. */
  private static boolean isUpkeep(String method) {
    return Methods.ESSENTIAL.contains(method)
        || Methods.OF_SERVERS.contains(method)
        || (Methods.HARMLESS.contains(method) && !method.equals(Methods.LISTEN));
  }

  private static Use of(JsonNode decision, Kind kind, String name) {
    String source = sourceOf(decision);
    String unnamedServer = "";
    if (!decision.has("server") && !source.equals("hook")) {
      String scope = decision.has("route") ? "route" : "policy";
      unnamedServer = scope + ":" + decision.path(scope).asText();
    }
    return new Use(
        decision.path("policy").asText(),
        decision.path("agent").asText(),
        !source.isEmpty() && !source.equals("address"),
        decision.path("server").asText(),
        unnamedServer,
        kind,
        name);
  }

  private static String sourceOf(JsonNode decision) {
    return decision.path("identity_source").asText();
  }

  /** Why no rule can be written that allows this and nothing else; null if one can. */
  @Nullable String fault() {
    if (!POLICY.matcher(policy).matches()) {
      return "its policy has no usable name";
    }
    if (!isAuthenticated && (agent.contains("/") || Network.parse(agent) == null)) {
      return "the caller is not authenticated, and has no address";
    }
    String ofAgent = agent.isEmpty() ? "is empty" : Names.faultOf(agent);
    if (ofAgent != null) {
      return "the agent's name " + ofAgent;
    }
    boolean isMasked =
        server.startsWith(Origin.HOST) && !Names.isOneHost(server.substring(Origin.HOST.length()));
    String ofServer = isMasked ? "is masked, or is no plain host" : Names.faultOf(server);
    if (ofServer != null) {
      return "the server's name " + ofServer;
    }
    if (kind == Kind.HOST) {
      return Names.isOwnGlob(agent) ? null : "egress.callers cannot name this agent alone";
    }
    String ofName = Names.isOwnGlob(name) ? Names.faultOf(name) : "would be read as a pattern";
    if (ofName != null) {
      return "the name " + (name.isEmpty() ? "is empty" : ofName);
    }
    String folded = name.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    return kind == Kind.METHOD && !folded.equals(name) && Methods.NAMING.contains(folded)
        ? "the method is another spelling of one of MCP's"
        : null;
  }

  /** Receipts do not say which resource or prompt such a method was for. */
  boolean lacksDetail() {
    return kind == Kind.METHOD && Methods.NAMING.contains(name);
  }

  /** The most that it can add to a draft. A quoted CEL string at most doubles. */
  int charactersInDraft() {
    return 160 + 2 * Names.inYaml(policy + agent + server + name).length();
  }

  ObjectNode writeTo(ObjectNode json) {
    return json.put("policy", policy)
        .put("agent", agent)
        .put("authenticated", isAuthenticated)
        .put("server", server)
        .put("kind", kind.name().toLowerCase(Locale.ROOT))
        .put("name", name);
  }
}
