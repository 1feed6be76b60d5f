package dev.sluice.pin;

import dev.sluice.access.AccessFilter;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Filter;
import dev.sluice.filter.ToolDefinitions;
import dev.sluice.filter.Verdict;
import dev.sluice.json.Edit;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Message;
import dev.sluice.policy.Setting;
import java.util.List;

/**
 * Blocks a list for a poisoned tool, if the policy asks for that. The scan itself only removes the
 * tool, because a list that is blocked reaches no later filter, and the pins must see it first.
 */
public final class BadTools implements Filter.Immediate {
  /** What becomes of a list that holds a tool which may not pass. */
  public enum OnBadTool {
    REMOVE,
    BLOCK_LIST
  }

  public static final Setting<OnBadTool> ON_BAD_TOOL = Setting.of(OnBadTool.REMOVE);

  @Override
  public Verdict judge(Message message, Exchange exchange) {
    JsonValue tools = message.toolList();
    if (tools == null || exchange.policy().get(ON_BAD_TOOL) != OnBadTool.BLOCK_LIST) {
      return Verdict.ALLOW;
    }
    ToolDefinitions definitions = new ToolDefinitions(exchange.policy());
    for (JsonValue tool : tools.children()) {
      if (blocksList(tool, exchange) && definitions.scan(tool) instanceof Verdict.Deny poisoned) {
        Cause found = poisoned.causes().get(0);
        return new Verdict.Deny(
            new Cause(found.reason(), found.explanation())
                .withStatus(found.status())
                .withTool(Version.nameOf(tool))
                .withRule("pins.on_bad_tool"));
      }
    }
    return Verdict.ALLOW;
  }

  /** Keeps a tool from the caller. */
  static Verdict withhold(JsonValue tools, JsonValue tool, List<Cause> causes, Exchange exchange) {
    return blocksList(tool, exchange)
        ? new Verdict.Deny(causes)
        : new Verdict.Rewrite(causes, List.of(new Edit.Remove(tools, tool)));
  }

  /** A tool that this caller would not be shown anyway costs no other its place. */
  private static boolean blocksList(JsonValue tool, Exchange exchange) {
    String name = Version.nameOf(tool);
    return exchange.policy().get(ON_BAD_TOOL) == OnBadTool.BLOCK_LIST
        && exchange.policy().allowsTool(name)
        && !AccessFilter.hidesTool(name, exchange);
  }
}
