package dev.sluice.config;

import dev.sluice.access.Role;
import dev.sluice.config.ByName.Named;
import java.util.ArrayList;
import java.util.List;

/** The keys of {@code roles}. */
final class RoleKeys {
  static final String NAME = "[A-Za-z0-9_.-]{1,64}";
  static final String EXPECTED_NAME = "a name of up to 64 letters, digits and _ . -";

  static final Key<List<Named<Values>>> ROLES =
      Key.of(
              "roles",
              new ByName<>(NAME, EXPECTED_NAME, CallerKeys.addTo(new Section())),
              "Names for sets of callers. A caller holds a role if any one of its keys matches.")
          .byDefault("{}");

  private RoleKeys() {}

  static List<Role> compile(Values top) {
    List<Role> roles = new ArrayList<>();
    for (Named<Values> role : top.get(ROLES)) {
      Values holders = role.value();
      if (holders != null) {
        roles.add(new Role(role.name(), CallerKeys.read(holders, List.of())));
      }
    }
    return List.copyOf(roles);
  }

  /** Reports, at its place, the name of a role that the file does not declare. */
  static void checkDeclared(Values top, String name, Place place) {
    List<String> declared = top.get(ROLES).stream().map(Named::name).toList();
    if (!declared.contains(name)) {
      place.reportExpected(
          "a role that is declared under roles",
          declared.isEmpty() ? "there are none" : Spelling.suggest(name, declared));
    }
  }
}
