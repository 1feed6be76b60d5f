package dev.sluice.policy;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Matches that a policy sets aside. An empty list of tools or paths means any.
 *
 * @param paths JSON paths, as the decision log prints them
 */
public record Exemption(List<Glob> rules, List<Glob> tools, List<Glob> paths) {
  public Exemption {
    rules = List.copyOf(rules);
    tools = List.copyOf(tools);
    paths = List.copyOf(paths);
  }

  /** Whether it covers a match. One that names tools does not, if the tool is not known. */
  boolean covers(String rule, Supplier<@Nullable String> tool, Supplier<String> path) {
    return matches(rules, rule)
        && (tools.isEmpty() || matches(tools, tool.get()))
        && (paths.isEmpty() || matches(paths, path.get()));
  }

  private static boolean matches(List<Glob> globs, @Nullable String name) {
    return name != null && globs.stream().anyMatch(glob -> glob.matches(name));
  }
}
