package dev.sluice.engine;

import dev.sluice.block.Block;
import dev.sluice.block.BlockStyle;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Answers;
import dev.sluice.mcp.Call;
import dev.sluice.mcp.Message;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The requests of one exchange that have no answer yet. */
final class OpenCalls {
  private List<Call> calls = new ArrayList<>(0);
  private boolean batch;
  private boolean endless = true;

  void expect(List<Call> requests, boolean asBatch) {
    calls = new ArrayList<>(requests);
    batch = asBatch;
    endless = calls.stream().allMatch(Call::isSubscription);
  }

  /** Whether the response is one that no answer will end. */
  boolean awaitsNoEnd() {
    return endless;
  }

  boolean isEmpty() {
    return calls.isEmpty();
  }

  /** The call that is open, if just one is. */
  @Nullable Call only() {
    return calls.size() == 1 ? calls.get(0) : null;
  }

  /**
   * Closes and returns the call that a message answers, if it answers one. An A2A stream's stays
   * open.
   */
  @Nullable Call closeBy(Message message) {
    JsonValue id = message.kind() == Message.Kind.RESPONSE ? message.id() : null;
    if (id != null) {
      String key = id.text();
      for (int i = 0; i < calls.size(); i++) {
        if (calls.get(i).idKey().equals(key)) {
          return calls.get(i).isAgentStream() ? calls.get(i) : calls.remove(i);
        }
      }
    }
    return null;
  }

  /** Closes them all with a block as their answer. Null if none was open. */
  @Nullable String answerAll(Block block, BlockStyle style) {
    String answers = answersWith(block, style);
    calls.clear();
    return answers;
  }

  /** The same, but they stay open, as they must if monitor mode lets them go on. */
  @Nullable String answersWith(Block block, BlockStyle style) {
    List<String> answers = calls.stream().map(call -> Answers.to(call, block, style)).toList();
    return answers.isEmpty() ? null : Answers.join(answers, batch);
  }
}
