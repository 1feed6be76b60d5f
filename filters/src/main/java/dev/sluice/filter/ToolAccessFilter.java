package dev.sluice.filter;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.json.Edit;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Message;
import java.util.ArrayList;
import java.util.List;

/** May this tool be used? One that may not is refused when called, and hidden when listed. */
final class ToolAccessFilter implements Filter.Immediate {
  private static final Cause DENIED =
      new Cause(BlockReason.TOOL_POLICY_DENY, "the policy does not allow this tool");

  private static final Verdict ASK =
      new Verdict.Ask(
          new Cause(BlockReason.TOOL_POLICY_DENY, "this tool needs a person's approval")
              .withRule("tools.ask"));

  @Override
  public Verdict judge(Message message, Exchange exchange) {
    String called = message.tool();
    if (called != null && !exchange.policy().allowsTool(called)) {
      return new Verdict.Deny(cause(called, exchange));
    }
    if (called != null && exchange.policy().asksAboutTool(called)) {
      return ASK;
    }
    JsonValue tools = message.toolList();
    if (tools == null) {
      return Verdict.ALLOW;
    }
    List<Cause> causes = new ArrayList<>();
    List<Edit> removals = new ArrayList<>();
    for (JsonValue tool : tools.children()) {
      String name = requireNonNullElse(tool.getString("name"), "");
      if (!exchange.policy().allowsTool(name)) {
        causes.add(cause(name, exchange).withTool(name));
        removals.add(new Edit.Remove(tools, tool));
      }
    }
    return removals.isEmpty() ? Verdict.ALLOW : new Verdict.Rewrite(causes, removals);
  }

  private static Cause cause(String tool, Exchange exchange) {
    return DENIED.withRule(exchange.policy().deniesTool(tool) ? "tools.deny" : "tools.allow");
  }
}
