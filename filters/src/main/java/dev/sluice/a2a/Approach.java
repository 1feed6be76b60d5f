package dev.sluice.a2a;

import dev.sluice.a2a.RestPath.Operation;
import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Gate;
import dev.sluice.filter.Verdict;
import dev.sluice.filter.Visit;
import dev.sluice.http.Headers;
import dev.sluice.mcp.AgentShapes;
import dev.sluice.mcp.AgentVersion;
import dev.sluice.mcp.Message;
import dev.sluice.policy.Protocol;

/**
 * What one exchange shows of being addressed to an agent. Any one sign is enough: a client could
 * add an MCP header or a "method" that an agent ignores, and so change the protocol in name only.
 */
public final class Approach {
  /** Refuses gRPC, and notes what the filters will need of the response's headers. */
  public static final Gate.Immediate GATE = Approach::admit;

  private static final Visit.Slot<Approach> SLOT = new Visit.Slot<>();
  private static final Verdict NO_GRPC =
      new Verdict.Deny(
          new Cause(
                  BlockReason.NOT_ENABLED,
                  "A2A over gRPC is not carried; use the agent's JSON-RPC or HTTP+JSON interface")
              .withStatus(415));

  private final RestPath target;
  private final boolean byHeaders;
  private boolean succeeded;

  private Approach(Headers request) {
    target = RestPath.of(request);
    byHeaders = target.operation().isCertain() || AgentToAgent.hasOwnHeader(request);
  }

  static Approach of(Exchange exchange) {
    Approach approach = exchange.visit().noted(SLOT);
    if (approach == null) {
      approach = new Approach(exchange.visit().request());
      exchange.visit().note(SLOT, approach);
    }
    return approach;
  }

  private static Verdict admit(Exchange exchange, Headers request) {
    Approach approach = of(exchange);
    Operation operation = approach.target.operation();
    if (operation == Operation.GRPC
        || (exchange.protocol() == Protocol.A2A
            && request.text("content-type").startsWith("application/grpc"))) {
      return NO_GRPC;
    }
    if (operation != Operation.NONE) {
      exchange
          .visit()
          .checkResponse(
              response -> {
                approach.succeeded = response.number(":status") / 100 == 2;
                return null;
              });
    }
    return Verdict.ALLOW;
  }

  RestPath target() {
    return target;
  }

  /** Whether the path, the headers, the route or the first message says so. */
  static boolean isToAgent(Exchange exchange) {
    return exchange.protocol() == Protocol.A2A || of(exchange).byHeaders;
  }

  /** The same, or this message of the request does. */
  static boolean isToAgent(Message request, Exchange exchange) {
    String method = request.method();
    return isToAgent(exchange)
        || AgentShapes.holdsMessage(request)
        || (method != null
            && request.tool() == null
            && (AgentVersion.of(request) != null || AgentVersion.mayName(method)));
  }

  /** Whether a client will take the response for a card, whatever its shape. */
  boolean getsCard() {
    Operation operation = target.operation();
    return succeeded
        && (operation == Operation.PUBLIC_CARD
            || operation == Operation.EXTENDED_CARD
            || (byHeaders && target.path().endsWith("/v1/card")));
  }
}
