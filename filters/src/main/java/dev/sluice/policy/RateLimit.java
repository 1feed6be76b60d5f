package dev.sluice.policy;

import dev.sluice.address.Authority;
import dev.sluice.address.HostPattern;
import dev.sluice.limit.Dimension;
import dev.sluice.limit.Rate;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One limit of a policy.
 *
 * @param per each combination of these has its own bucket; empty means one bucket for everybody
 * @param methods the JSON-RPC or HTTP methods that count; empty means all
 * @param tools the tools whose calls count; empty means that the limit is not about certain tools
 * @param domains the destinations that count; empty means all
 */
public record RateLimit(
    Set<Dimension> per,
    Rate rate,
    List<Glob> methods,
    List<Glob> tools,
    List<HostPattern> domains) {
  public RateLimit {
    per = Set.copyOf(per);
    methods = List.copyOf(methods);
    tools = List.copyOf(tools);
    domains = List.copyOf(domains);
  }

  public RateLimit(Set<Dimension> per, Rate rate, List<Glob> methods, List<Glob> tools) {
    this(per, rate, methods, tools, List.of());
  }

  public boolean isAboutDomains() {
    return !domains.isEmpty() || per.contains(Dimension.DOMAIN);
  }

  /** Whether traffic to a destination counts. A fixed upstream has none. */
  public boolean reaches(@Nullable Authority to) {
    return to == null ? !isAboutDomains() : domains.isEmpty() || HostPattern.anyCovers(domains, to);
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
