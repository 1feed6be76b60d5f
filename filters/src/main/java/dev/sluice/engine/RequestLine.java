package dev.sluice.engine;

import dev.sluice.http.ContentType;
import dev.sluice.http.Headers;
import dev.sluice.policy.Policy;
import java.util.Locale;

/** What a request's method, path and headers say about the kind of request that it is. */
final class RequestLine {
  private final Headers headers;
  private final String path;
  private final String query;

  RequestLine(Headers headers) {
    this.headers = headers;
    String target = headers.text(":path");
    int mark = target.indexOf('?');
    path = mark < 0 ? target : target.substring(0, mark);
    query = mark < 0 ? "" : target.substring(mark + 1);
  }

  boolean isTunnel() {
    return headers.text(":method").equals("CONNECT") || headers.get("upgrade") != null;
  }

  boolean isHead() {
    return headers.text(":method").equals("HEAD");
  }

  /** A plain {@code CONNECT}. Envoy shows HTTP/2's extended one as an upgrade. */
  boolean isConnect() {
    return headers.text(":method").equals("CONNECT")
        && headers.get("upgrade") == null
        && headers.get(":protocol") == null;
  }

  boolean isWebSocket() {
    return headers.text(":method").equals("GET")
        && headers.text("upgrade").equalsIgnoreCase("websocket");
  }

  boolean isOAuth(Policy policy) {
    return policy.oauthPaths().contains(path);
  }

  /** The Python SDK's 2024 transport sends nothing more after one POST has failed. */
  boolean givesUpOnAFailedPost() {
    return headers.text("user-agent").startsWith("python-httpx");
  }

  /**
   * Whether this is a POST of the 2024 transport, whose client reads answers only from its GET
   * stream. Those name their session in the query, and do not ask for SSE.
   */
  boolean isTwoEndpointPost() {
    String parameters = "&" + query.toLowerCase(Locale.ROOT);
    return (parameters.contains("&sessionid=") || parameters.contains("&session_id="))
        && headers.get("mcp-session-id") == null
        && !acceptsEventStream();
  }

  /** Streamable HTTP has a client accept both. */
  boolean acceptsAsMcpDoes() {
    return acceptsEventStream() && new ContentType(headers.text("accept")).isJson();
  }

  boolean acceptsEventStream() {
    return new ContentType(headers.text("accept")).isEventStream();
  }
}
