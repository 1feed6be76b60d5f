package dev.sluice.filter;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.block.Cause;
import dev.sluice.json.Edit;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Message;
import java.util.ArrayList;
import java.util.List;

/** Is a listed tool's definition poisoned? Then that tool is removed. */
final class ToolDefinitionFilter implements Filter.Immediate {
  @Override
  public Verdict judge(Message message, Exchange exchange) {
    JsonValue tools = message.toolList();
    if (tools == null) {
      return Verdict.ALLOW;
    }
    ToolDefinitions definitions = new ToolDefinitions(exchange.policy());
    List<Verdict> verdicts = new ArrayList<>();
    for (JsonValue tool : tools.children()) {
      Verdict verdict = definitions.scan(tool);
      if (verdict.causes().isEmpty()) {
        continue;
      }
      String name = requireNonNullElse(tool.getString("name"), "");
      List<Cause> causes = verdict.causes().stream().map(cause -> cause.withTool(name)).toList();
      if (verdict instanceof Verdict.Deny) {
        verdicts.add(new Verdict.Rewrite(causes, List.of(new Edit.Remove(tools, tool))));
      } else if (verdict instanceof Verdict.Rewrite redaction) {
        verdicts.add(new Verdict.Rewrite(causes, redaction.edits()));
      } else {
        verdicts.add(new Verdict.Warn(causes));
      }
    }
    return Verdict.strictest(verdicts);
  }
}
