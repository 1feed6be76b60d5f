package dev.sluice.mcp;

import dev.sluice.block.Block;
import dev.sluice.http.Headers;
import java.util.Map;

/**
 * What sets a protocol apart from MCP: how it is known, and how a block is worded in it. A call
 * with a JSON-RPC id is answered by {@link Answers} in all of them.
 */
public interface Dialect {
  /** Whether a request's headers show it to be in this protocol. */
  default boolean claims(Headers request) {
    return false;
  }

  /** Whether a JSON-RPC message is in this protocol. */
  default boolean claims(Message message) {
    return false;
  }

  /** Whether a route that is set to this protocol carries a request. */
  default boolean carries(Headers request, Payload body) {
    return true;
  }

  /** The JSON body of a response that refuses a request. */
  String refusal(Block block, Headers request);

  /** Headers that a refusal has besides those of every block. */
  default Map<String, String> headers(Block block) {
    return Map.of();
  }

  /** The JSON that stands in a running stream in place of a blocked message. */
  default String notice(Block block, Headers request) {
    return refusal(block, request);
  }
}
