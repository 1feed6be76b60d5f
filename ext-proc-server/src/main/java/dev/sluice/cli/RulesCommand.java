package dev.sluice.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.sluice.config.ConfigException;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import dev.sluice.scan.Category;
import dev.sluice.scan.RuleSummary;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "rules", description = "List the detection rules, your own among them.")
final class RulesCommand implements Callable<Integer> {
  @Mixin private final ConfigOption configOption = new ConfigOption();

  @Option(
      names = "--category",
      paramLabel = "NAME",
      description = "Only this category, such as secrets or injection.")
  private @Nullable Category category;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public Integer call() throws ConfigException {
    Policy policy =
        requireNonNull(configOption.source(Map.of()).load().policies().named(Policies.DEFAULT));
    List<RuleSummary> rules =
        policy.detection().scanner().rules().stream()
            .filter(rule -> category == null || rule.category() == category)
            .toList();
    System.out.println(json ? asJson(rules) : asTable(rules));
    return 0;
  }

  private static String asJson(List<RuleSummary> rules) {
    ArrayNode all = new ObjectMapper().createArrayNode();
    for (RuleSummary rule : rules) {
      all.addObject()
          .put("id", rule.id())
          .put("category", rule.category().key())
          .put("score", rule.score())
          .put("field_score", rule.fieldScore())
          .put("reason", rule.reason());
    }
    return all.toPrettyString();
  }

  private static String asTable(List<RuleSummary> rules) {
    TextTable table = new TextTable("RULE", "CATEGORY", "SCORE", "FINDS");
    for (RuleSummary rule : rules) {
      String score =
          rule.score() + (rule.fieldScore() == rule.score() ? "" : "/" + rule.fieldScore());
      table.row(rule.id(), rule.category().key(), score, rule.reason());
    }
    return table.toString();
  }
}
