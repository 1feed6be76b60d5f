package dev.sluice.config;

import dev.sluice.access.Role;
import dev.sluice.policy.Policy;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

/** The keys of {@code roles}. */
final class AccessKeys implements KeyGroup {
  @Override
  public List<Key<?>> topKeys() {
    return List.of(RoleKeys.ROLES);
  }

  @Override
  public Consumer<Policy.Builder> shared(Values top, Collection<Values> declaredPolicies) {
    List<Role> roles = RoleKeys.compile(top);
    return policy -> policy.set(Role.ALL, roles);
  }
}
