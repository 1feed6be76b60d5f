package dev.sluice.access;

import dev.sluice.filter.Exchange;
import dev.sluice.filter.Gate;
import dev.sluice.filter.Identity;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Headers;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Puts the roles that a caller holds on its identity. It refuses nobody. */
public final class RoleGate implements Gate.Immediate {
  @Override
  public Verdict judge(Exchange exchange, Headers request) {
    List<Role> roles = exchange.policy().get(Role.ALL);
    if (!roles.isEmpty()) {
      Identity caller = exchange.identity();
      Set<String> held = new HashSet<>();
      for (Role role : roles) {
        if (role.holders().include(caller, exchange.origin().clientAddress())) {
          held.add(role.name());
        }
      }
      exchange.visit().identify(caller.withRoles(Set.copyOf(held)));
    }
    return Verdict.ALLOW;
  }
}
