package dev.sluice.hook;

import java.util.Comparator;
import java.util.Map;
import java.util.Set;

/**
 * One kind of caller, and how its names map to the policy's.
 *
 * @param tokens the names of those that may call as this client; if empty, any
 */
public record Client(
    String policy, Set<String> tokens, Map<String, String> aliases, Map<String, String> servers) {
  private static final String MCP = "mcp__";
  private static final String SEPARATOR = "__";

  /** A tool as the policy knows it. A client's own tools have no server. */
  record Target(String server, String tool) {}

  Target resolve(String name) {
    Target called = split(name);
    String alias = aliases.get(name);
    if (alias == null) {
      return called;
    }
    Target meant = split(alias);
    return meant.server().isEmpty() ? new Target(called.server(), meant.tool()) : meant;
  }

  private Target split(String name) {
    if (!name.startsWith(MCP)) {
      return new Target("", name);
    }
    String rest = name.substring(MCP.length());
    // A server whose own name holds the separator can be told only if it is declared.
    int end =
        servers.keySet().stream()
            .filter(server -> rest.startsWith(server + SEPARATOR))
            .map(String::length)
            .max(Comparator.naturalOrder())
            .orElse(rest.indexOf(SEPARATOR, 1));
    if (end < 0 || end + SEPARATOR.length() == rest.length()) {
      return new Target("", name);
    }
    String server = rest.substring(0, end);
    return new Target(
        servers.getOrDefault(server, server), rest.substring(end + SEPARATOR.length()));
  }
}
