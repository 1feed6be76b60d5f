package dev.sluice.config;

import dev.sluice.access.AccessFilter;
import dev.sluice.access.Action;
import dev.sluice.access.Destination;
import dev.sluice.access.Role;
import dev.sluice.access.Rule;
import dev.sluice.access.ServerGates;
import dev.sluice.opa.OpaServer;
import dev.sluice.policy.Policy;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The keys of {@code roles}, and of a policy's {@code access} and {@code servers}. */
final class AccessKeys implements KeyGroup {
  private static final Key<Action> DEFAULT =
      Key.of(
          "access.default",
          Scalars.oneOf(Action.class),
          "What becomes of a request that no rule applies to. Required with rules.");
  private static final Key<List<AccessRuleKeys.Declared>> RULES =
      Key.of(
              "access.rules",
              new ListOf<>(AccessRuleKeys.TYPE),
              "Who may use what. A deny wins, then an ask. The order does not matter.")
          .byDefault("[]");

  private static final Scalar<Destination> DESTINATION =
      new Scalar<>(
          "HOST[:PORT][/PATH]",
          Schemas.of("string"),
          false,
          (text, place) -> {
            Destination destination = Destination.parse(text);
            if (destination == null) {
              throw new Refusal(
                  "for example mcp.example.com/v1 or \"*.example.com:8443\", with no scheme");
            }
            return destination;
          });

  @Override
  public List<Key<?>> topKeys() {
    return List.of(RoleKeys.ROLES);
  }

  @Override
  public List<PolicyKey<?>> policyKeys() {
    return List.of(
        new PolicyKey<>(
            DEFAULT, (policy, action) -> policy.set(AccessFilter.DEFAULT, Optional.of(action))),
        new PolicyKey<>(
            RULES.addingUp(),
            (policy, rules) ->
                policy.add(
                    AccessFilter.RULES,
                    rules.stream().map(AccessRuleKeys.Declared::rule).toList())),
        new PolicyKey<>(
            OpaKeys.OPA, (policy, server) -> policy.set(OpaServer.SETTING, Optional.of(server))),
        PolicyKey.setting(
            CallerKeys.someOf(
                "servers.allow", DESTINATION, "Requests may name only these hosts and paths."),
            ServerGates.DESTINATIONS),
        PolicyKey.setting(
            CallerKeys.someOf(
                "servers.names", Scalars.glob(), "Routes may lead only to these clusters."),
            ServerGates.NAMES));
  }

  @Override
  public Consumer<Policy.Builder> shared(Values top, Collection<Values> declaredPolicies) {
    for (Values policy : declaredPolicies) {
      for (AccessRuleKeys.Declared rule : CallerKeys.items(policy, RULES)) {
        rule.roles().forEach(role -> RoleKeys.checkDeclared(top, role.name(), role.place()));
      }
    }
    List<Role> roles = RoleKeys.compile(top);
    return policy -> policy.set(Role.ALL, roles);
  }

  @Override
  public void check(Policy policy, Values declared) {
    List<Rule> rules = policy.get(AccessFilter.RULES);
    Action otherwise = policy.get(AccessFilter.DEFAULT).orElse(null);
    Place place = declared.placeOf(declared.has(DEFAULT) ? DEFAULT : RULES);
    if (otherwise == null && !rules.isEmpty() && !declared.has(DEFAULT)) {
      place.report(
          "rules need access.default beside them: deny, to refuse all that no rule allows;"
              + " or allow, to refuse only what a rule denies");
    } else if (otherwise == Action.ALLOW
        && rules.stream().anyMatch(rule -> rule.action() == Action.ALLOW)) {
      place.report(
          "with access.default: allow, a rule that allows would restrict nobody;"
              + " write default: deny, or use only rules that deny or ask");
    }
  }
}
