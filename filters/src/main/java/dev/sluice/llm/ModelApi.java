package dev.sluice.llm;

import dev.sluice.block.Block;
import dev.sluice.block.BlockStyle;
import dev.sluice.http.Headers;
import dev.sluice.mcp.Answers;
import dev.sluice.mcp.Dialect;

/** A model provider's API. */
public final class ModelApi implements Dialect {
  @Override
  public String refusal(Block block, Headers request) {
    return Answers.withoutId(block, BlockStyle.HTTP_STATUS);
  }
}
