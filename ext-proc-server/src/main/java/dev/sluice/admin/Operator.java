package dev.sluice.admin;

import java.util.Set;

/**
 * Whose token a request to the admin API carries.
 *
 * @param name as the configuration has it; {@code admin} for {@code admin.token}
 * @param agent the agent that holds this token, or else empty
 */
public record Operator(String name, Set<Role> roles, String agent) {
  /** Whether one of the roles is this one, or includes it. */
  public boolean may(Role needed) {
    return roles.stream().anyMatch(role -> role.includes(needed));
  }
}
