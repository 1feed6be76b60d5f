package dev.sluice.a2a;

import dev.sluice.block.Block;
import dev.sluice.block.BlockStyle;
import dev.sluice.http.Headers;
import dev.sluice.mcp.Answers;
import dev.sluice.mcp.Dialect;

/** A2A 0.3 and 1.0, over JSON-RPC and REST. */
public final class AgentToAgent implements Dialect {
  @Override
  public String refusal(Block block, Headers request) {
    return Answers.withoutId(block, BlockStyle.HTTP_STATUS);
  }
}
