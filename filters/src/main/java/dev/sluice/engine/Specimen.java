package dev.sluice.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.block.Evidence;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Filter;
import dev.sluice.filter.Origin;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Bytes;
import dev.sluice.http.Direction;
import dev.sluice.json.Edit;
import dev.sluice.json.JsonStrings;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Call;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.policy.Policy;
import java.util.List;

/** A value that is judged outside any exchange, as the same filters would judge it in one. */
public final class Specimen {
  private static final Origin NOWHERE = new Origin("", "", "", "", "");

  /** Where in MCP the value belongs. */
  public enum Kind {
    /** One definition, an array of them, or an object with a {@code tools} array. */
    TOOL_DEFINITION,
    TOOL_ARGUMENTS,
    /**
     * A string is the result's text; an object with a {@code content} array, the whole result; the
     * rest, its structured content.
     */
    TOOL_RESULT
  }

  private final Direction direction;
  private final String tool;
  private final byte[] message;
  private final int valueStart;

  /**
   * Puts a value in the message that would carry it.
   *
   * @param tool the tool's name, for exemptions; may be empty
   */
  public Specimen(Kind kind, JsonValue value, String tool) {
    this.direction = kind == Kind.TOOL_ARGUMENTS ? Direction.REQUEST : Direction.RESPONSE;
    this.tool = tool;
    String[] around = envelope(kind, value, tool).split("\0", -1);
    byte[] before = around[0].getBytes(UTF_8);
    valueStart = before.length - value.start();
    message =
        new Bytes()
            .add(before)
            .add(value.document(), value.start(), value.end())
            .add(around[1].getBytes(UTF_8))
            .take();
  }

  /** The message, with a NUL where the value goes. */
  private static String envelope(Kind kind, JsonValue value, String tool) {
    if (kind == Kind.TOOL_ARGUMENTS) {
      return "{\"id\":1,\"method\":\"tools/call\",\"params\":{\"name\":"
          + JsonStrings.quote(tool)
          + ",\"arguments\":\0}}";
    }
    JsonValue list = value.get(kind == Kind.TOOL_DEFINITION ? "tools" : "content");
    String result;
    if (list != null && list.isArray() && value.get("name") == null) {
      result = "\0";
    } else if (kind == Kind.TOOL_DEFINITION) {
      result = value.isArray() ? "{\"tools\":\0}" : "{\"tools\":[\0]}";
    } else {
      result =
          value.isString()
              ? "{\"content\":[{\"type\":\"text\",\"text\":\0}]}"
              : "{\"structuredContent\":\0}";
    }
    return "{\"id\":1,\"result\":" + result + "}";
  }

  /**
   * The verdict of the filters that read content. A tool that would be removed counts as denied.
   */
  public Verdict judge(Policy policy) {
    if (message.length > policy.limits().maxBytes()) {
      return new Verdict.Deny(Inflow.tooLarge(direction, policy.limits().maxBytes()));
    }
    Payload payload;
    try {
      payload = Payload.read(message, direction, policy.limits());
    } catch (UnreadableException e) {
      return new Verdict.Deny(e.why());
    }
    Exchange exchange =
        new Exchange(policy, NOWHERE, "")
            .withCalls(List.of(new Call("1", "1", "tools/call", tool, true)));
    Verdict verdict =
        FilterRun.start(Filter.detecting(), payload.messages(), exchange, false).join().get(0);
    return verdict instanceof Verdict.Rewrite rewrite
            && rewrite.edits().stream().anyMatch(Edit.Remove.class::isInstance)
        ? new Verdict.Deny(verdict.causes())
        : verdict;
  }

  /** Where the string that holds a match starts, in the document that the value came from. */
  public int offsetOfString(Evidence evidence) {
    return evidence.stringStart() - valueStart;
  }
}
