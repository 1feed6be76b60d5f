package dev.sluice.llm;

import static dev.sluice.json.JsonStrings.quote;

import dev.sluice.block.Block;
import dev.sluice.mcp.Answers;

/** The form of a model API's events, and of the error that its SDKs raise. */
public enum Shape {
  /** OpenAI's Chat Completions and Completions. */
  COMPLETIONS,
  /** OpenAI's Responses. */
  RESPONSES,
  /** Anthropic's Messages. */
  MESSAGES;

  /** The body of a response that refuses a request. */
  String refusal(Block block) {
    return this == MESSAGES
        ? "{\"type\":\"error\","
            + error(block)
            + ",\"request_id\":"
            + quote(block.requestId())
            + "}"
        : "{" + error(block) + "}";
  }

  /** The data of the event that ends a stream. */
  public String streamError(Block block) {
    // The Responses API has the fields at the top, but its SDKs raise only on an "error" member.
    return this == RESPONSES
        ? "{\"type\":\"error\"," + fields(block) + "," + error(block) + "}"
        : refusal(block);
  }

  private String error(Block block) {
    return "\"error\":{\"type\":"
        + quote(errorType(block.cause().status()))
        + ","
        + (this == MESSAGES ? "\"message\":" + quote(block.sentence()) : fields(block))
        + ",\"sluice\":"
        + Answers.details("block_reason", block)
        + "}";
  }

  private static String fields(Block block) {
    return "\"code\":"
        + quote(block.cause().reason().code())
        + ",\"message\":"
        + quote(block.sentence())
        + ",\"param\":null";
  }

  private String errorType(int status) {
    return switch (status) {
      case 401 -> "authentication_error";
      case 403 -> "permission_error";
      case 413 -> this == MESSAGES ? "request_too_large" : "invalid_request_error";
      case 429 -> "rate_limit_error";
      default ->
          status < 500 ? "invalid_request_error" : this == MESSAGES ? "api_error" : "server_error";
    };
  }
}
