package dev.sluice.mcp;

import static dev.sluice.json.JsonStrings.quote;
import static java.util.Objects.requireNonNull;

import dev.sluice.block.Block;
import dev.sluice.block.BlockReason;
import dev.sluice.block.BlockStyle;
import dev.sluice.http.Direction;
import dev.sluice.json.JsonValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the JSON-RPC that a peer gets in place of what was blocked. */
public final class Answers {
  /** Outside the range that JSON-RPC and MCP reserve. */
  private static final int BLOCKED = -31_001;

  private Answers() {}

  /** The answer to a call that was blocked, or whose own answer was. */
  public static String to(Call call, Block block, BlockStyle style) {
    AgentVersion version = call.agentVersion();
    return version == null
        ? response(call.rawId(), call.wantsToolResult(), block, style)
        : toAgent(call.rawId(), version, block);
  }

  /** An A2A error. It has one code in every style, since Pipelock's mean other things there. */
  public static String toAgent(String rawId, AgentVersion version, Block block) {
    return error(
        rawId,
        BLOCKED,
        block,
        version == AgentVersion.V1_0 ? errorInfo(block) : details("block_reason", block));
  }

  /** The details of an error as A2A 1.0 has them: a list of Google's types. */
  public static String errorInfo(Block block) {
    BlockReason reason = block.cause().reason();
    long wait = block.cause().retryAfterSeconds();
    return "[{\"@type\":\"type.googleapis.com/google.rpc.ErrorInfo\",\"reason\":"
        + quote(reason.name())
        + ",\"domain\":\"sluice.dev\",\"metadata\":{\"block_reason\":"
        + quote(reason.code())
        + ",\"severity\":"
        + quote(reason.severity())
        + ",\"retry\":"
        + quote(reason.retry())
        + (wait > 0 ? ",\"retry_after_seconds\":\"" + wait + "\"" : "")
        + ",\"receipt\":"
        + quote(block.receipt())
        + "}}]";
  }

  /** An error for when there is no id to answer. */
  public static String withoutId(Block block, BlockStyle style) {
    return response("null", false, block, style);
  }

  /**
   * What travels on in place of a blocked message with an id, to the peer that it was meant for.
   *
   * @param answered the call that a response answers, if that is known
   */
  public static String insteadOf(
      Message message, @Nullable Call answered, Block block, BlockStyle style) {
    JsonValue id = requireNonNull(message.id());
    if (message.kind() == Message.Kind.RESPONSE) {
      AgentVersion version = answered == null ? null : answered.agentVersion();
      if (version != null) {
        return toAgent(id.raw(), version, block);
      }
      return response(
          id.raw(),
          answered == null ? message.looksLikeToolResult() : answered.wantsToolResult(),
          block,
          style);
    }
    // Sluice cannot answer the server itself. The client does, with "method not found".
    return "{\"jsonrpc\":\"2.0\",\"id\":"
        + id.raw()
        + ",\"method\":\"sluice/blocked\",\"params\":{"
        + meta(block)
        + "}}";
  }

  /** A log message, which needs no id and no answer. */
  public static String notice(Block block) {
    return "{\"jsonrpc\":\"2.0\",\"method\":\"notifications/message\",\"params\":{\"level\":\"warning\","
        + "\"logger\":\"sluice\",\"data\":"
        + quote(block.sentence())
        + ","
        + meta(block)
        + "}}";
  }

  /** One answer, or several as a batch. */
  public static String join(List<String> answers, boolean batch) {
    return batch ? "[" + String.join(",", answers) + "]" : answers.get(0);
  }

  private static String response(
      String id, boolean wantsToolResult, Block block, BlockStyle style) {
    String start = "{\"jsonrpc\":\"2.0\",\"id\":" + id;
    if (wantsToolResult && style == BlockStyle.TOOL_RESULT && !block.cause().isForTheTransport()) {
      return start
          + ",\"result\":{\"content\":[{\"type\":\"text\",\"text\":"
          + quote(block.sentence())
          + "}],\"isError\":true,\"resultType\":\"complete\","
          + meta(block)
          + "}}";
    }
    return error(id, errorCode(block, style), block, details("block_reason", block));
  }

  private static String error(String id, int code, Block block, String data) {
    return "{\"jsonrpc\":\"2.0\",\"id\":"
        + id
        + ",\"error\":{\"code\":"
        + code
        + ",\"message\":"
        + quote(block.sentence())
        + ",\"data\":"
        + data
        + "}}";
  }

  private static String meta(Block block) {
    return "\"_meta\":{\"dev.sluice/block\":" + details("reason", block) + "}";
  }

  /** A JSON object with the reason, under this key, and what follows from it. */
  public static String details(String reasonKey, Block block) {
    BlockReason reason = block.cause().reason();
    long wait = block.cause().retryAfterSeconds();
    return "{"
        + quote(reasonKey)
        + ":"
        + quote(reason.code())
        + ",\"severity\":"
        + quote(reason.severity())
        + ",\"retry\":"
        + quote(reason.retry())
        + (wait > 0 ? ",\"retry_after_seconds\":" + wait : "")
        + ",\"receipt\":"
        + quote(block.receipt())
        + "}";
  }

  private static int errorCode(Block block, BlockStyle style) {
    if (block.cause().errorCode() != 0) {
      return block.cause().errorCode();
    }
    return style == BlockStyle.JSONRPC_ERROR ? pipelockCode(block) : BLOCKED;
  }

  private static int pipelockCode(Block block) {
    int otherwise = block.direction() == Direction.RESPONSE ? -32_000 : -32_001;
    return switch (block.cause().reason()) {
      case KILL_SWITCH_ACTIVE, TOOL_CHAIN_BLOCKED -> -32_004;
      case CROSS_REQUEST_DENY -> -32_005;
      case RECEIPT_EMISSION_FAILED -> -32_007;
      case AIRLOCK_ACTIVE -> -32_001;
      case TOOL_POLICY_DENY -> block.direction() == Direction.RESPONSE ? otherwise : -32_002;
      default -> otherwise;
    };
  }
}
