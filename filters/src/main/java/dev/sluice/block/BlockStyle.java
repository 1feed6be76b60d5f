package dev.sluice.block;

/** How a block is worded for a request that has an id. */
public enum BlockStyle {
  /** 200, with an {@code isError} result for a tool call and a JSON-RPC error for the rest. */
  TOOL_RESULT,
  /** 200, with a JSON-RPC error under Pipelock's codes. */
  JSONRPC_ERROR,
  /** An HTTP error status, with a JSON-RPC error as its body. */
  HTTP_STATUS
}
