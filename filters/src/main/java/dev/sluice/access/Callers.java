package dev.sluice.access;

import dev.sluice.address.Network;
import dev.sluice.filter.Identity;
import dev.sluice.policy.Glob;
import java.util.List;
import java.util.Set;

/** Some callers: those that any one entry of these lists describes. */
public record Callers(
    List<Glob> agents,
    List<String> roles,
    List<String> groups,
    List<String> scopes,
    List<Network> addresses) {

  public boolean isEmpty() {
    return agents.isEmpty()
        && roles.isEmpty()
        && groups.isEmpty()
        && scopes.isEmpty()
        && addresses.isEmpty();
  }

  public boolean include(Identity caller, String address) {
    // Without authentication the caller's name is its address, which only "addresses" may match.
    if (caller.isAuthenticated()) {
      for (Glob agent : agents) {
        if (agent.matches(caller.agent())) {
          return true;
        }
      }
    }
    for (Network network : addresses) {
      if (network.contains(address)) {
        return true;
      }
    }
    return anyHeld(roles, caller.roles())
        || anyHeld(groups, caller.groups())
        || anyHeld(scopes, caller.scopes());
  }

  private static boolean anyHeld(List<String> wanted, Set<String> held) {
    for (String name : wanted) {
      if (held.contains(name)) {
        return true;
      }
    }
    return false;
  }
}
