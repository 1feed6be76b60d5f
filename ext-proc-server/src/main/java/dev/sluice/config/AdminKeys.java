package dev.sluice.config;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.admin.Grant;
import dev.sluice.admin.Operator;
import dev.sluice.admin.Role;
import dev.sluice.bearer.Bearer;
import dev.sluice.config.ByName.Named;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The keys of {@code admin.tokens}. */
final class AdminKeys {
  private static final Section ENTRY = new Section();
  private static final Key<String> TOKEN =
      ENTRY.add(
          Key.of(
                  "token",
                  Scalars.secret(8, 1024),
                  "The bearer token. One of 32 random characters or more is never locked out.")
              .with(Key.Presence.REQUIRED));
  private static final Key<List<Role>> ROLES =
      ENTRY.add(
          Key.of(
                  "roles",
                  new SomeOf<>(Scalars.oneOf(Role.class)),
                  "What it may do. An admin may do everything, and an approver may also read.")
              .with(Key.Presence.REQUIRED));
  private static final Key<String> AGENT =
      ENTRY.add(
          Key.of(
                  "agent",
                  Scalars.text("an agent's name"),
                  "The agent that holds it. Its hook calls are that agent's, whose calls it cannot approve.")
              .with(Key.Presence.NOT_EMPTY));

  static final Type<List<Named<Values>>> TOKENS =
      new ByName<>(
          "[A-Za-z0-9_.@-]{1,64}", "a name of up to 64 letters, digits and _ . @ -", ENTRY);

  private AdminKeys() {}

  /** Reports a token or a name that would stand for two operators. */
  static List<Grant> grants(List<Named<Values>> entries, @Nullable String adminToken) {
    Map<Bearer, String> owners = new HashMap<>();
    if (adminToken != null) {
      owners.put(Bearer.of(adminToken), "admin.token");
    }
    List<Grant> grants = new ArrayList<>();
    for (Named<Values> entry : entries) {
      if (adminToken != null && entry.name().equals("admin")) {
        entry.place().reportExpected("another name", "admin is the name of admin.token");
      }
      Values values = entry.value();
      String token = values == null ? null : values.stated(TOKEN);
      List<Role> roles = values == null ? null : values.stated(ROLES);
      if (values == null || token == null || roles == null) {
        continue;
      }
      String other = owners.putIfAbsent(Bearer.of(token), "admin.tokens." + entry.name());
      if (other != null) {
        values.placeOf(TOKEN).reportExpected("a token of its own", other + " has the same");
      }
      String agent = requireNonNullElse(values.stated(AGENT), "");
      grants.add(Grant.of(new Operator(entry.name(), Set.copyOf(roles), agent), token));
    }
    return List.copyOf(grants);
  }
}
