package dev.sluice.credential;

import dev.sluice.filter.Identity;
import dev.sluice.policy.Glob;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Whose requests get a credential. */
public record Grant(List<Glob> agents, Set<String> roles, boolean everyone) {
  boolean covers(Identity caller) {
    return everyone
        || (caller.isAuthenticated()
            && (!Collections.disjoint(roles, caller.roles())
                || agents.stream().anyMatch(agent -> agent.matches(caller.agent()))));
  }
}
