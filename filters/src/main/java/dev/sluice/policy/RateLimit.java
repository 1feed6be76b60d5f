package dev.sluice.policy;

import dev.sluice.limit.Dimension;
import dev.sluice.limit.Rate;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One limit of a policy.
 *
 * @param per each combination of these has its own bucket; empty means one bucket for everybody
 * @param methods the JSON-RPC methods that count; empty means all
 * @param tools the tools whose calls count; empty means that the limit is not about certain tools
 */
public record RateLimit(Set<Dimension> per, Rate rate, List<Glob> methods, List<Glob> tools) {
  public RateLimit {
    per = Set.copyOf(per);
    methods = List.copyOf(methods);
    tools = List.copyOf(tools);
  }

  /** Whether a request counts. A limit that mentions tools counts tool calls only. */
  public boolean counts(String method, @Nullable String tool) {
    if (!selects(methods, method)) {
      return false;
    }
    return tool == null ? tools.isEmpty() && !per.contains(Dimension.TOOL) : selects(tools, tool);
  }

  private static boolean selects(List<Glob> globs, String name) {
    return globs.isEmpty() || globs.stream().anyMatch(glob -> glob.matchesIgnoringCase(name));
  }
}
