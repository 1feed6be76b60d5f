package dev.sluice.filter;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.block.Cause;
import dev.sluice.json.Edit;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Message;
import dev.sluice.mcp.Texts;
import dev.sluice.scan.Category;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Is a listed tool's definition poisoned? Then that tool is removed, and the rest pass. */
final class ToolDefinitionFilter implements Filter.Immediate {
  private static final Set<Category> CATEGORIES =
      EnumSet.of(Category.SECRETS, Category.TOOL_POISONING);

  @Override
  public Verdict judge(Message message, Exchange exchange) {
    JsonValue tools = message.toolList();
    if (tools == null) {
      return Verdict.ALLOW;
    }
    Detection detection =
        new Detection(exchange.policy().detection(), message.direction(), CATEGORIES);
    List<Verdict> verdicts = new ArrayList<>();
    for (JsonValue tool : tools.children()) {
      Verdict verdict =
          detection.judge(() -> tool.getString("name"), reader -> Texts.ofTool(tool, reader));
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
