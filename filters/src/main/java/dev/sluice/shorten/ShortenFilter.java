package dev.sluice.shorten;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Direction;
import dev.sluice.json.Edit;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Message;
import dev.sluice.policy.Protocol;
import dev.sluice.policy.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Does a result have more text than its policy lets a model be given? The other filters read the
 * whole message, since edits are carried out only after the last of them.
 */
public final class ShortenFilter implements Filter.Immediate {
  /** What becomes of structured content that is over the size. It cannot be cut and stay valid. */
  public enum Structured {
    KEEP,
    DROP
  }

  public static final Setting<Optional<Integer>> MAX_TEXT = Setting.of(Optional.empty());
  public static final Setting<Structured> STRUCTURED = Setting.of(Structured.KEEP);

  private static final Cause SHORTENED =
      new Cause(BlockReason.RESPONSE_SIZE, "the result was shortened")
          .withRule("results.max_text_size")
          .blameless();

  @Override
  public Verdict judge(Message message, Exchange exchange) {
    int limit = exchange.policy().get(MAX_TEXT).orElse(Integer.MAX_VALUE);
    if (message.json().end() - message.json().start() <= limit
        || message.direction() != Direction.RESPONSE
        || !message.isJsonRpc()
        || exchange.protocol() != Protocol.MCP) {
      return Verdict.ALLOW;
    }
    boolean drops = exchange.policy().get(STRUCTURED) == Structured.DROP;
    List<Edit> edits = new ArrayList<>();
    JsonValue body = message.json().get(message.method() == null ? "result" : "params");
    if (body != null && message.method() == null) {
      edits.addAll(Shortening.of(body, limit, drops));
    }
    // A task has its result one level down, in tasks/get and in a notification.
    JsonValue ofTask = body == null ? null : body.get("result");
    if (ofTask != null) {
      edits.addAll(Shortening.of(ofTask, limit, drops));
    }
    return edits.isEmpty() ? Verdict.ALLOW : new Verdict.Rewrite(List.of(SHORTENED), edits);
  }
}
