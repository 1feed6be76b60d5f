package dev.sluice.approval;

import static java.util.Objects.requireNonNull;

import dev.sluice.filter.Exchange;
import dev.sluice.filter.Identity;
import dev.sluice.http.Headers;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Message;
import dev.sluice.policy.Glob;
import dev.sluice.web.Upload;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a request that an approval covers: everything but what is known to differ on a retry
 * and to leave the server's work the same.
 *
 * @param message the message without its arguments, or else the body
 */
record Coverage(List<Token> url, List<Token> headers, List<Token> arguments, List<Token> message) {
  private static final List<Glob> PASSING_HEADERS =
      globs(
          "accept accept-encoding accept-language connection content-length date expect host"
              + " keep-alive te transfer-encoding user-agent sec-fetch-*"
              + " forwarded via x-forwarded-for x-forwarded-port x-forwarded-proto x-real-ip"
              + " x-envoy-external-address x-envoy-internal x-envoy-attempt-count"
              + " x-envoy-expected-rq-timeout-ms x-envoy-peer-metadata* x-pipelock-*"
              + " *request-id *correlation-id traceparent tracestate baggage b3 x-b3-* *trace-id"
              + " sentry-trace x-cloud-trace-context x-datadog-* cf-ray"
              + " signature signature-input content-digest dpop");

  private static final List<Glob> PASSING_META =
      globs("progressToken traceparent tracestate baggage claudecode/toolUseId");

  private static final List<Glob> CREDENTIAL_HEADERS =
      globs("*auth* *cookie* *credential* *key *password* *secret* *session* *token*");

  /** The token of such a caller may be renewed while it waits. Its name and scopes still count. */
  private static final Set<Identity.Source> BY_BEARER_TOKEN =
      EnumSet.of(Identity.Source.JWT, Identity.Source.GATEWAY_JWT, Identity.Source.INTROSPECTION);

  static Coverage of(Message message, Exchange exchange) {
    Headers request = exchange.visit().request().with(exchange.visit().consumedHeaders());
    List<Token> url =
        List.of(
            new Token(Token.Kind.BARE, request.text(":authority") + request.text(":path"), null));
    Upload upload = exchange.visit().noted(Upload.SLOT);
    List<Token> headers = headers(request, message, exchange, upload);
    JsonValue json = message.json();
    if (!message.isJsonRpc()) {
      boolean hasBoundary =
          upload != null
              && !upload.boundary().isEmpty()
              && upload.boundary().equals(json.getString("boundary"));
      Set<JsonValue> drawn = hasBoundary ? Set.of(requireNonNull(json.get("boundary"))) : Set.of();
      return new Coverage(url, headers, List.of(), Token.of(json, drawn));
    }
    JsonValue arguments = member(json.get("params"), "arguments");
    Set<JsonValue> leftOut = passingMeta(json, exchange.policy().get(ApprovalRules.IGNORED_META));
    leftOut.add(arguments);
    leftOut.add(json.get("jsonrpc"));
    // The id of an answer says what it answers.
    if (message.method() != null) {
      leftOut.add(json.get("id"));
    }
    return new Coverage(
        url,
        headers,
        arguments == null ? List.of() : Token.of(arguments, Set.of()),
        Token.of(json, leftOut));
  }

  List<List<Token>> parts() {
    return List.of(url, headers, arguments, message);
  }

  private static Set<JsonValue> passingMeta(JsonValue json, List<Glob> ignored) {
    Set<JsonValue> passing = new HashSet<>();
    JsonValue meta = member(json.get("params"), "_meta");
    if (meta != null && meta.isObject()) {
      boolean anyKept = false;
      for (JsonValue member : meta.children()) {
        String key = requireNonNull(member.key());
        if (Stream.concat(PASSING_META.stream(), ignored.stream())
            .anyMatch(glob -> glob.matches(key))) {
          passing.add(member);
        } else {
          anyKept = true;
        }
      }
      if (!anyKept) {
        passing.add(meta);
      }
    }
    return passing;
  }

  private static List<Token> headers(
      Headers request, Message message, Exchange exchange, @Nullable Upload upload) {
    Set<String> names = new TreeSet<>(request.names());
    List<Glob> ignored = exchange.policy().get(ApprovalRules.IGNORED_HEADERS);
    // A mirrored argument may be called request-id too.
    names.removeIf(
        name ->
            name.startsWith(":")
                || isAmong(ignored, name)
                || (isAmong(PASSING_HEADERS, name) && !name.startsWith("mcp-")));
    if (BY_BEARER_TOKEN.contains(exchange.identity().source())) {
      names.remove("authorization");
    }
    // A client that gave up may connect again. But a DELETE is about its very session.
    if (message.method() != null) {
      names.remove("mcp-session-id");
    }
    List<Token> tokens = new ArrayList<>(List.of(Token.OPEN));
    for (String name : names) {
      if (tokens.size() > 1) {
        tokens.add(Token.COMMA);
      }
      boolean credential = isAmong(CREDENTIAL_HEADERS, name) && !name.startsWith("mcp-param-");
      String value =
          upload != null && name.equals("content-type")
              ? upload.withoutBoundary(request.text(name))
              : request.text(name);
      tokens.add(new Token(Token.Kind.KEY, name, null));
      tokens.add(Token.COLON);
      tokens.add(new Token(credential ? Token.Kind.CREDENTIAL : Token.Kind.STRING, value, name));
    }
    tokens.add(Token.CLOSE);
    return tokens;
  }

  private static @Nullable JsonValue member(@Nullable JsonValue object, String key) {
    return object == null ? null : object.get(key);
  }

  private static boolean isAmong(List<Glob> globs, String name) {
    return globs.stream().anyMatch(glob -> glob.matchesIgnoringCase(name));
  }

  private static List<Glob> globs(String words) {
    return Stream.of(words.split(" ", -1)).map(Glob::new).toList();
  }
}
