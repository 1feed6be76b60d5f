package dev.sluice.web;

import dev.sluice.block.Block;
import dev.sluice.http.Headers;
import dev.sluice.json.JsonStrings;
import dev.sluice.mcp.Answers;
import dev.sluice.mcp.Dialect;

/** HTTP that is nothing more. */
public final class PlainHttp implements Dialect {
  @Override
  public String refusal(Block block, Headers request) {
    return "{\"error\":"
        + JsonStrings.quote(block.sentence())
        + ","
        + Answers.details("block_reason", block).substring(1);
  }
}
