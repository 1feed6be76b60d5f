package dev.sluice.identity;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.CharMatcher;
import dev.sluice.http.Bytes;
import dev.sluice.http.ContentType;
import dev.sluice.http.Headers;
import dev.sluice.policy.Policy;
import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a client must reach before it has a token. A path proves nothing, as many servers speak MCP
 * on any, so whatever looks like MCP is not open.
 */
final class OpenPaths {
  private static final int LARGEST_BODY = 64 << 10;
  private static final Set<String> RPC_KEYS =
      Set.of("jsonrpc", "method", "params", "result", "error");
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  /** With these, a server could take a path for another. */
  private static final CharMatcher AMBIGUOUS = CharMatcher.anyOf("%;\\#");

  private OpenPaths() {}

  static boolean isOAuth(Policy policy, Headers request) {
    return policy.oauthPaths().contains(request.path());
  }

  static boolean admitHeaders(Policy policy, Headers request) {
    String method = request.text(":method");
    boolean reads = method.equals("GET") || method.equals("HEAD");
    if (Stream.of("mcp-session-id", "mcp-method", "last-event-id")
            .anyMatch(request.names()::contains)
        || (reads && new ContentType(request.text("accept")).isEventStream())) {
      return false;
    }
    return isOAuth(policy, request)
        || (reads && isWellKnown(request.path()))
        || (method.equals("OPTIONS") && request.get("access-control-request-method") != null);
  }

  static boolean admitBody(Policy policy, Headers request, byte[] wire) {
    if (wire.length == 0) {
      return true;
    }
    if (!isOAuth(policy, request)
        || request.get("content-encoding") != null
        || wire.length > LARGEST_BODY) {
      return false;
    }
    return Bytes.contains(wire, '{')
        ? isObjectButNoRpc(wire)
        : new ContentType(request.text("content-type")).isForm();
  }

  private static boolean isObjectButNoRpc(byte[] wire) {
    try {
      JsonNode body = JSON.readTree(wire);
      return body.isObject()
          && body.properties().stream()
              .noneMatch(field -> RPC_KEYS.contains(field.getKey().toLowerCase(Locale.ROOT)));
    } catch (IOException notJson) {
      return false;
    }
  }

  private static boolean isWellKnown(String path) {
    return (path.startsWith("/.well-known/") || path.endsWith("/.well-known/openid-configuration"))
        && !path.contains("..")
        && AMBIGUOUS.matchesNoneOf(path);
  }
}
