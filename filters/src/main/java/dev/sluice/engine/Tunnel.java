package dev.sluice.engine;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Bytes;
import dev.sluice.http.Direction;
import dev.sluice.http.HeaderEdits;
import dev.sluice.http.Headers;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.policy.Mode;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Protocol;
import dev.sluice.websocket.TunnelRules;
import dev.sluice.websocket.TunnelRules.Upgrades;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An exchange that asks to leave HTTP behind, by an upgrade or by {@code CONNECT}. Its headers are
 * judged as a request without a body. Unless the server agrees, its response is an ordinary one.
 */
final class Tunnel {
  private static final String EXTENSIONS = "sec-websocket-extensions";
  private static final Cause EARLY =
      UnreadableException.malformed(
              Direction.REQUEST, "data came before the server had accepted the WebSocket")
          .why();
  private static final Cause OTHER_PROTOCOL =
      UnreadableException.malformed(Direction.RESPONSE, "it switches to another protocol").why();
  private static final Cause EXTENDED =
      new Cause(
          BlockReason.COMPRESSED_RESPONSE,
          "the server chose a WebSocket extension that it was not offered");
  private static final Cause UNREAD_IN_MONITOR =
      EXTENDED
          .withExplanation("monitor mode leaves WebSocket extensions on, so this socket is unread")
          .blameless();

  private enum State {
    ASKED,
    OPEN,
    DECLINED
  }

  private final Judge judge;
  private final Headers headers;
  private final RequestLine line;
  private final Policy openedUnder;
  private State state = State.ASKED;
  private boolean carried;

  /** Null if the bytes pass unread. */
  private @Nullable Socket socket;

  Tunnel(Judge judge, Headers headers) {
    this.judge = judge;
    this.headers = headers;
    this.line = new RequestLine(headers);
    this.openedUnder = judge.policy();
  }

  void noteCarried() {
    carried = true;
  }

  /** Asked once the gates have run. Why it may not be opened, if it may not. */
  @Nullable Cause admit() {
    String problem = problemUnder(judge.policy());
    if (problem == null && !line.isConnect() && upgrades(judge.policy()) == Upgrades.INSPECT) {
      socket = new Socket(judge);
    }
    return problem == null ? null : new Cause(BlockReason.NOT_ENABLED, problem);
  }

  private @Nullable String problemUnder(Policy policy) {
    Protocol named = policy.get(Protocol.NAMED);
    if (line.isConnect()) {
      if (!Protocol.isEgress(policy) || (named != Protocol.AUTO && named != Protocol.HTTP)) {
        return "CONNECT is only for a route that carries any egress";
      }
      if (!policy.get(TunnelRules.CONNECT)) {
        return "the policy refuses CONNECT, since a tunnel cannot be inspected";
      }
    } else if (!line.isWebSocket()) {
      return "an upgrade to anything but WebSocket cannot be inspected";
    } else if (upgrades(policy) == Upgrades.REFUSE) {
      return "the policy refuses WebSocket";
    } else if (upgrades(policy) == Upgrades.UNREAD && named == Protocol.MCP) {
      return "this route carries only mcp, which an unread WebSocket cannot be held to";
    }
    if (judge.exchange().visit().isOnSufferance()) {
      return "this path is open to unknown callers, but not for upgrades and tunnels";
    }
    return carried ? null : "the gateway is not set up to carry upgrades and tunnels";
  }

  private static Upgrades upgrades(Policy policy) {
    return policy.get(TunnelRules.UPGRADES);
  }

  /** Whether a reloaded policy would have opened it in the same way. */
  boolean fits(Policy now) {
    return now.get(Protocol.NAMED) == openedUnder.get(Protocol.NAMED)
        && Protocol.isEgress(now) == Protocol.isEgress(openedUnder)
        && (line.isConnect()
            ? now.get(TunnelRules.CONNECT).equals(openedUnder.get(TunnelRules.CONNECT))
            : upgrades(now) == upgrades(openedUnder));
  }

  /** Judges the request itself. It must not keep a place that the socket's messages will need. */
  CompletableFuture<Step> handshake(Supplier<CompletableFuture<Step>> judging) {
    return socket == null ? judging.get() : socket.apart(judging);
  }

  HeaderEdits requestEdits() {
    return socket == null ? new HeaderEdits() : new HeaderEdits().remove(EXTENSIONS);
  }

  /** Null if the server has declined, and its response is to be read as any other. */
  @Nullable Step responded(Headers response) {
    long status = response.number(":status");
    state = (line.isConnect() ? status / 100 == 2 : status == 101) ? State.OPEN : State.DECLINED;
    if (state == State.DECLINED) {
      return null;
    }
    Cause problem = judge.exchange().visit().problemWithResponse(response);
    if (!line.isConnect() && !response.text("upgrade").equalsIgnoreCase("websocket")) {
      problem = OTHER_PROTOCOL;
    } else if (socket != null && !response.text(EXTENSIONS).isBlank()) {
      problem = EXTENDED;
      if (judge.policy().mode() == Mode.MONITOR && headers.get(EXTENSIONS) != null) {
        socket = null;
        judge.decide(Direction.RESPONSE, null, new Verdict.Warn(List.of(UNREAD_IN_MONITOR)));
        problem = null;
      }
    }
    return problem == null ? pass(Bytes.NONE) : refuse(Direction.RESPONSE, problem);
  }

  /** Whether these bytes are the tunnel's, and not those of an ordinary response. */
  boolean takes(Direction direction) {
    return direction == Direction.REQUEST || state == State.OPEN;
  }

  boolean isOpen() {
    return state == State.OPEN;
  }

  // A server that has not switched would take the client's bytes for its next request.
  CompletableFuture<Step> body(Direction direction, byte[] chunk) {
    if (state == State.DECLINED || chunk.length == 0) {
      return completedFuture(pass(Bytes.NONE));
    }
    if (state == State.ASKED && !line.isConnect()) {
      return completedFuture(refuse(direction, EARLY));
    }
    return socket == null ? completedFuture(pass(chunk)) : socket.read(direction, chunk);
  }

  /** Ends it while it is open. Only between whole frames is there a place for a close frame. */
  Step cut(Cause cause) {
    return socket == null || judge.policy().mode() == Mode.MONITOR
        ? refuse(Direction.RESPONSE, cause)
        : socket.cut(cause);
  }

  private Step refuse(Direction direction, Cause cause) {
    socket = null;
    return judge.reply(judge.decide(direction, null, new Verdict.Deny(cause)).block(), null);
  }

  private static Step pass(byte[] bytes) {
    return Step.Forward.pass(new HeaderEdits(), bytes);
  }

  int heldBytes(Direction direction) {
    return socket == null ? 0 : socket.heldBytes(direction);
  }
}
