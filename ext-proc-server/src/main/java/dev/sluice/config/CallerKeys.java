package dev.sluice.config;

import dev.sluice.access.Callers;
import dev.sluice.address.Network;
import dev.sluice.policy.Glob;
import java.util.List;
import java.util.stream.Stream;

/** The keys that describe callers, in a role and in an access rule. */
final class CallerKeys {
  private static final Scalar<Network> NETWORK =
      new Scalar<>(
          "an address or a range such as 10.0.0.0/8",
          Schemas.of("string"),
          false,
          (text, place) -> {
            Network network = Network.parse(text);
            if (network == null) {
              throw new Refusal();
            }
            return network;
          });

  private static final Key<List<Glob>> AGENTS =
      someOf("agents", Scalars.glob(), "Authenticated agents, by name.");
  private static final Key<List<String>> GROUPS =
      someOf("groups", Scalars.text("a group"), "Callers in any of these groups.");
  private static final Key<List<String>> SCOPES =
      someOf("scopes", Scalars.matching("\\S+", "one scope"), "Callers with any of these scopes.");
  private static final Key<List<Network>> ADDRESSES =
      someOf("addresses", NETWORK, "Callers at these addresses, authenticated or not.");

  private CallerKeys() {}

  /** A list that is left out or has items: an empty one could be read as all, or as none. */
  static <T> Key<List<T>> someOf(String path, Type<T> item, String description) {
    return Key.of(path, new SomeOf<>(item), description).with(Key.Presence.NOT_EMPTY);
  }

  static Section addTo(Section section) {
    Stream.of(AGENTS, GROUPS, SCOPES, ADDRESSES).forEach(section::add);
    return section;
  }

  static long countIn(Values values) {
    return Stream.of(AGENTS, GROUPS, SCOPES, ADDRESSES).filter(values::has).count();
  }

  static Callers read(Values values, List<String> roles) {
    return new Callers(
        items(values, AGENTS),
        roles,
        items(values, GROUPS),
        items(values, SCOPES),
        items(values, ADDRESSES));
  }

  static <T> List<T> items(Values values, Key<List<T>> key) {
    List<T> stated = values.stated(key);
    return stated == null ? List.of() : List.copyOf(stated);
  }
}
