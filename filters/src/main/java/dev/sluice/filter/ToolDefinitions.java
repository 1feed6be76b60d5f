package dev.sluice.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.http.Direction;
import dev.sluice.json.JsonValue;
import dev.sluice.json.Splicer;
import dev.sluice.mcp.Text;
import dev.sluice.mcp.Texts;
import dev.sluice.policy.Policy;
import dev.sluice.scan.Category;
import dev.sluice.scan.Finding;
import dev.sluice.scan.Plain;
import dev.sluice.scan.Scan;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one policy makes of single tool definitions. Not thread-safe. */
public final class ToolDefinitions {
  private static final Set<Category> CATEGORIES =
      EnumSet.of(Category.SECRETS, Category.TOOL_POISONING);

  private final Policy policy;
  private final Detection detection;

  public ToolDefinitions(Policy policy) {
    this.policy = policy;
    this.detection = new Detection(policy.detection(), Direction.RESPONSE, CATEGORIES);
  }

  public Verdict scan(JsonValue tool) {
    return detection.judge(() -> tool.getString("name"), reader -> Texts.ofTool(tool, reader));
  }

  /** Whether nothing in it is worth a warning, even what the policy ignores or exempts. */
  public boolean isClean(JsonValue tool) {
    Scan<Text> scan = read(tool, CATEGORIES);
    return !scan.isExhausted()
        && scan.findings().stream()
            .allMatch(finding -> finding.score() < policy.detection().warnScore())
        && scan(tool).causes().isEmpty();
  }

  /**
   * A definition that is a whole document, with its secrets redacted, whatever the policy does
   * about them in traffic. Null if one cannot be cut out.
   */
  public @Nullable String withoutSecrets(JsonValue tool) {
    Scan<Text> scan = read(tool, EnumSet.of(Category.SECRETS));
    List<Finding<Text>> found = scan.findings();
    return scan.isExhausted()
            || !found.stream().allMatch(each -> each.contained() && each.passage().isEditable())
        ? null
        : new String(Splicer.apply(tool.document(), Redaction.of(found)), UTF_8);
  }

  public boolean holdsSecret(String text) {
    Scan<Plain> scan = policy.detection().scanner().begin(EnumSet.of(Category.SECRETS));
    scan.read(Plain.of(text));
    return !scan.findings().isEmpty();
  }

  private Scan<Text> read(JsonValue tool, Set<Category> categories) {
    Scan<Text> scan = policy.detection().scanner().begin(categories);
    Texts.ofTool(tool, scan::read);
    return scan;
  }
}
