package dev.sluice.config;

import static dev.sluice.config.CallerKeys.items;
import static dev.sluice.config.CallerKeys.someOf;

import dev.sluice.a2a.Contacts;
import dev.sluice.config.AccessRuleKeys.RoleName;
import dev.sluice.policy.Glob;
import dev.sluice.policy.Policy;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The keys of {@code a2a}. */
final class A2aKeys implements KeyGroup {
  private record Declared(Contacts.Entry entry, List<RoleName> roles) {}

  private static final Section ENTRY = CallerKeys.addTo(new Section());
  private static final Key<List<RoleName>> ROLES =
      ENTRY.add(
          someOf(
              "roles",
              new Scalar<>("a role", Scalars.text("").literal(), false, RoleName::new),
              "Callers with any of these roles."));
  private static final Key<List<Glob>> TO =
      ENTRY.add(
          Key.of(
                  "to",
                  new SomeOf<>(Scalars.glob()),
                  "The agents that they may message: clusters, or on an egress route hosts.")
              .with(Key.Presence.REQUIRED));
  private static final Key<List<Declared>> ALLOW =
      Key.of(
              "a2a.allow",
              new ListOf<>(ENTRY.map(A2aKeys::read)),
              "Who may message which agent. If left out, anybody may; if empty, nobody.")
          .with(Key.Presence.NOT_EMPTY);

  private static Declared read(Values values) {
    if (CallerKeys.countIn(values) + (values.has(ROLES) ? 1 : 0) > 1) {
      values
          .placeOf(TO)
          .report(
              "expected only one of agents, roles, groups, scopes and addresses in this entry;"
                  + " for either of two, write two entries");
    }
    List<RoleName> roles = items(values, ROLES);
    return new Declared(
        new Contacts.Entry(
            CallerKeys.read(values, roles.stream().map(RoleName::name).toList()),
            items(values, TO)),
        roles);
  }

  @Override
  public List<PolicyKey<?>> policyKeys() {
    return List.of(
        new PolicyKey<>(
            ALLOW,
            (policy, entries) ->
                policy.set(
                    Contacts.ALLOWED,
                    Optional.of(entries.stream().map(Declared::entry).toList()))));
  }

  @Override
  public Consumer<Policy.Builder> shared(Values top, Collection<Values> declaredPolicies) {
    for (Values policy : declaredPolicies) {
      for (Declared entry : items(policy, ALLOW)) {
        entry.roles().forEach(role -> RoleKeys.checkDeclared(top, role.name(), role.place()));
      }
    }
    return policy -> {};
  }
}
