package dev.sluice.engine;

import dev.sluice.a2a.AgentToAgent;
import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Visit;
import dev.sluice.http.Bytes;
import dev.sluice.http.ContentType;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.llm.ModelApi;
import dev.sluice.mcp.Dialect;
import dev.sluice.mcp.LaxJson;
import dev.sluice.mcp.Message;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.policy.MessageLimits;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Protocol;
import dev.sluice.web.PlainHttp;
import dev.sluice.web.RequestBodies;
import dev.sluice.web.Upload;
import org.jspecify.annotations.Nullable;

/**
 * Tells which protocol an exchange is in, and reads its bodies accordingly.
 *
 * <p>A client chooses its path and headers, so under {@code auto} they decide only how a block is
 * worded. Whatever a lax server might take for JSON-RPC is judged as that, or refused.
 */
final class Speech {
  private static final Dialect HTTP = new PlainHttp();
  private static final Dialect A2A = new AgentToAgent();
  private static final Dialect LLM = new ModelApi();

  private final Visit visit;
  private final Headers headers;
  private final RequestLine line;
  private final Protocol named;
  private final boolean egress;

  Speech(Exchange exchange, Headers headers) {
    this.visit = exchange.visit();
    this.headers = headers;
    this.line = new RequestLine(headers);
    this.named = exchange.policy().get(Protocol.NAMED);
    this.egress = Protocol.isEgress(exchange.policy());
    visit.speak(carriesAll() ? guess() : named);
  }

  private Protocol guess() {
    if (line.isTunnel()) {
      return line.isWebSocket() ? Protocol.WEBSOCKET : Protocol.HTTP;
    }
    if (hasMcpHeader()) {
      return Protocol.MCP;
    }
    if (A2A.claims(headers)) {
      return Protocol.A2A;
    }
    if (LLM.claims(headers)) {
      return Protocol.LLM;
    }
    return egress || named == Protocol.HTTP ? Protocol.HTTP : Protocol.MCP;
  }

  private boolean hasMcpHeader() {
    return headers.get("mcp-session-id") != null
        || headers.get("mcp-protocol-version") != null
        || headers.get("mcp-method") != null;
  }

  /** How blocks are worded. Null for MCP. */
  static @Nullable Dialect dialectOf(Protocol protocol) {
    return switch (protocol) {
      case AUTO, MCP -> null;
      case A2A -> A2A;
      case LLM -> LLM;
      case HTTP, WEBSOCKET -> HTTP;
    };
  }

  /** Whether the route takes nothing but MCP. */
  boolean isMcpOnly() {
    return named == Protocol.MCP;
  }

  /** Reads a request's body, and settles the protocol by it. */
  Payload request(byte[] content, Policy policy) throws UnreadableException {
    ContentType type = new ContentType(headers.text("content-type"));

    Payload payload;
    try {
      if (type.foreignCharset() != null) {
        throw UnreadableException.malformed(Direction.REQUEST, "its charset is not UTF-8");
      }
      payload = Payload.document(content, Direction.REQUEST, policy.limits());
      if (isJsonRpc(payload)) {
        payload = payload.asJsonRpc(policy.limits());
      }
    } catch (UnreadableException e) {
      if (isMcpOnly()
          || !mayBeOther()
          || isBrokenJsonForMcp()
          || mayBeBrokenJsonRpc(content)
          || (type.foreignCharset() != null && (type.isJson() || !egress))
          || (e.isPastLimit() && type.isJson())) {
        throw e;
      }
      settle(null);
      Payload texts = RequestBodies.read(content, headers, policy);
      visit.note(Upload.SLOT, Upload.of(content, headers));
      return texts;
    }
    settle(payload.hasJsonRpc() ? payload.messages().get(0) : null);
    return payload;
  }

  /**
   * Reads a message on a socket. The handshake's content type says nothing of it.
   *
   * @param afterJsonRpc whether the client has sent JSON-RPC, and so will read answers as that
   */
  Payload onSocket(byte[] content, Direction direction, Policy policy, boolean afterJsonRpc)
      throws UnreadableException {
    boolean onlyJsonRpc = isMcpOnly() || !mayBeOther();
    Payload payload;
    try {
      payload = Payload.document(content, direction, policy.limits());
    } catch (UnreadableException e) {
      if (onlyJsonRpc
          || e.isPastLimit()
          || mayBeBrokenJsonRpc(content)
          || (afterJsonRpc && Bytes.contains(content, '{'))) {
        throw e;
      }
      return Payload.ofText(content, null, direction);
    }
    if (afterJsonRpc || isJsonRpc(payload)) {
      payload = payload.asJsonRpc(policy.limits());
    }
    if (onlyJsonRpc && !payload.messages().stream().allMatch(Message::isJsonRpc)) {
      throw UnreadableException.malformed(direction, "it is not JSON-RPC");
    }
    // A run of digits is JSON by chance.
    return payload.json().isNumber() ? Payload.ofText(content, null, direction) : payload;
  }

  /** What one message on a socket is in. */
  Protocol protocolOf(Payload payload) {
    if (visit.protocol() != Protocol.WEBSOCKET || !payload.hasJsonRpc()) {
      return visit.protocol();
    }
    return A2A.claims(payload.messages().get(0)) ? Protocol.A2A : Protocol.MCP;
  }

  /** The others are HTTP too, so a route that is set to it still tells JSON-RPC apart. */
  private boolean carriesAll() {
    return named == Protocol.AUTO || named == Protocol.HTTP;
  }

  /** A request that says that it is MCP is held to that. */
  private boolean mayBeOther() {
    return !carriesAll() || !(hasMcpHeader() || (isPresumedMcp() && line.acceptsAsMcpDoes()));
  }

  private boolean isBrokenJsonForMcp() {
    String type = headers.text("content-type");
    return isPresumedMcp() && (type.isEmpty() || type.startsWith("application/json"));
  }

  private boolean isPresumedMcp() {
    return named == Protocol.AUTO && !egress && visit.protocol() == Protocol.MCP;
  }

  // On the open web, "method" and "result" are ordinary keys.
  private boolean isJsonRpc(Payload document) {
    return isMcpOnly()
        || hasMcpHeader()
        || !mayBeOther()
        || (expectsJsonRpc()
            ? LaxJson.mayBeActedOn(document.json())
            : LaxJson.isPlainlyRpc(document.json()));
  }

  private boolean mayBeBrokenJsonRpc(byte[] content) {
    return expectsJsonRpc() ? LaxJson.mayBeRpc(content) : LaxJson.mayBePlainlyRpc(content);
  }

  private boolean expectsJsonRpc() {
    return !egress && (named == Protocol.AUTO || named == Protocol.A2A);
  }

  private void settle(@Nullable Message jsonRpc) {
    if (!carriesAll() || visit.protocol() == Protocol.WEBSOCKET) {
      return;
    }
    if (jsonRpc != null) {
      visit.speak(A2A.claims(jsonRpc) ? Protocol.A2A : Protocol.MCP);
    } else if (visit.protocol() == Protocol.MCP && mayBeOther()) {
      visit.speak(Protocol.HTTP);
    }
  }

  /** Why the route does not carry a request that has been read, if it does not. */
  @Nullable Cause refusalOf(Payload payload) {
    if (payload.hasJsonRpc() || visit.protocol() == Protocol.MCP) {
      if (!payload.messages().stream().allMatch(Message::isJsonRpc)) {
        return UnreadableException.malformed(Direction.REQUEST, "it is not JSON-RPC").why();
      }
    }
    Dialect dialect = dialectOf(named);
    boolean carried =
        named == Protocol.WEBSOCKET
            ? line.isWebSocket()
            : dialect == null || dialect.carries(headers, payload);
    return carried
        ? null
        : new Cause(BlockReason.NOT_ENABLED, "this route carries only " + named.key());
  }

  /**
   * Whether the response might be read by a JSON-RPC client. If so, a message in it is judged as
   * one, and broken JSON is not let by as text.
   */
  boolean mayBeAnsweredInJsonRpc() {
    return switch (visit.protocol()) {
      case AUTO, MCP, A2A -> true;
      case LLM, HTTP, WEBSOCKET ->
          (named == Protocol.AUTO && !egress)
              || (carriesAll()
                  && line.acceptsEventStream()
                  && headers.text(":method").equals("GET"));
    };
  }

  /** Reads JSON from the server. */
  Payload response(byte[] json, MessageLimits limits) throws UnreadableException {
    return mayBeAnsweredInJsonRpc()
        ? Payload.read(json, Direction.RESPONSE, limits)
        : Payload.document(json, Direction.RESPONSE, limits);
  }

  /** On a fixed upstream, only its response shows that a request without a body was plain HTTP. */
  void hear(ContentType response, boolean hadBody) {
    if (named == Protocol.AUTO
        && visit.protocol() == Protocol.MCP
        && !hadBody
        && !hasMcpHeader()
        && !line.acceptsEventStream()
        && !response.isJson()
        && !response.isEventStream()) {
      visit.speak(Protocol.HTTP);
    }
  }
}
