package dev.sluice.flow;

import dev.sluice.policy.Glob;
import java.util.List;

/**
 * What a rule is about. With neither tools nor resources, it is about all that its servers have.
 */
public record Selector(List<Glob> servers, List<Glob> tools, List<Glob> resources) {
  boolean coversServer(String server) {
    return servers.isEmpty() || anyMatches(servers, server);
  }

  /** Ignores case and surrounding space, as some servers do when they look a tool up. */
  boolean coversTool(String server, String tool) {
    return coversServer(server) && (coversAll() || anyMatches(tools, tool.strip()));
  }

  boolean coversResource(String server, String uri) {
    return coversServer(server) && (coversAll() || anyMatches(resources, uri));
  }

  private boolean coversAll() {
    return tools.isEmpty() && resources.isEmpty();
  }

  private static boolean anyMatches(List<Glob> globs, String name) {
    for (Glob glob : globs) {
      if (glob.matchesIgnoringCase(name)) {
        return true;
      }
    }
    return false;
  }
}
