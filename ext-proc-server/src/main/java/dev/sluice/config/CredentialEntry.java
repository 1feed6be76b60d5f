package dev.sluice.config;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.config.ByName.Named;
import dev.sluice.credential.Credential;
import dev.sluice.credential.Destination;
import dev.sluice.credential.Grant;
import dev.sluice.credential.Placement;
import dev.sluice.credential.Source;
import dev.sluice.policy.Glob;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The keys of one entry of {@code credentials}. */
final class CredentialEntry {
  static final Section KEYS = new Section();

  private static final String LOCK_HEADER = "x-sluice-lock";

  /** These say where a request goes and how it is read, or belong to the gateway. */
  private static final String RESERVED_HEADER =
      "host|connection|keep-alive|upgrade|te|trailer|transfer-encoding|expect|range|accept|content-.*|mcp-.*|x-envoy.*|x-pipelock-.*";

  private static final Key<Placement.Type> TYPE =
      KEYS.add(
          Key.of("type", Scalars.oneOf(Placement.Type.class), "How the value is sent.")
              .byDefault("bearer"));
  private static final Key<String> USERNAME =
      KEYS.add(
          Key.of(
              "username",
              unshown("[ -9;-~]{1,256}", "printable ASCII without a colon"),
              "For `basic`, whose value is the password."));
  private static final Key<String> HEADER =
      KEYS.add(
          Key.of(
              "header",
              Scalars.matching("[A-Za-z0-9][A-Za-z0-9_-]{0,127}", "a header's name")
                  .map(name -> name.toLowerCase(Locale.ROOT)),
              "For `header`; and for `lock`, in place of `X-Sluice-Lock`."));
  private static final Key<String> TEMPLATE =
      KEYS.add(
          Key.of(
              "template",
              unshown("[ -~]*\\{value\\}[ -~]*", "printable ASCII with {value} in it"),
              "For `header`: what the header holds, if more than the value."));
  private static final Key<Source> ENV =
      KEYS.add(
          Key.of(
              "env",
              new Scalar<>(
                  "a variable's name",
                  Schemas.matching("[A-Za-z_]\\w*"),
                  true,
                  CredentialEntry::variable),
              "The environment variable that holds the value."));
  private static final Key<Path> FILE =
      KEYS.add(
          Key.of("file", Scalars.path(), "The file that holds the value. Changes are taken up."));
  private static final Key<Boolean> STORED =
      KEYS.add(
          Key.of("stored", Scalars.trueOrFalse(), "The value is in the encrypted store.")
              .byDefault("false"));
  private static final Key<List<String>> SERVERS =
      list("to.servers", Scalars.text("a name"), "Envoy clusters or Kong services that get it.");
  private static final Key<List<String>> ROUTES =
      list("to.routes", Scalars.text("a name"), "The gateway's routes on which it is sent.");
  private static final Key<List<String>> HOSTS =
      list(
          "to.hosts",
          Scalars.matching(
                  "([A-Za-z0-9_.-]+|\\[[0-9A-Fa-f:.]+\\])(:[0-9]{1,5})?", "HOST or HOST:PORT")
              .map(host -> host.toLowerCase(Locale.ROOT)),
          "Only if the request's `Host` is one of these.");
  private static final Key<List<String>> PATHS =
      list(
          "to.paths",
          Scalars.matching("/[A-Za-z0-9_.~:@+=/-]*", "a plain path that starts with /")
              .map(path -> path.replaceFirst("/+$", "")),
          "Only at or under these paths.");
  private static final Key<List<Glob>> AGENTS =
      list("grant.agents", Scalars.glob(), "Authenticated agents that get it.");
  private static final Key<List<String>> ROLES =
      list("grant.roles", Scalars.text("a role"), "Roles whose authenticated holders get it.");
  private static final Key<Boolean> EVERYONE =
      KEYS.add(
          Key.of(
                  "grant.everyone",
                  Scalars.trueOrFalse(),
                  "Every caller gets it, authenticated or not.")
              .byDefault("false"));

  private final Values values;

  CredentialEntry(Values values) {
    this.values = values;
  }

  /** The result counts only if no problem has been reported. */
  Credential compile(Named<Values> entry, Values top, boolean storeHasKeys) {
    Place place = entry.place();
    return new Credential(
        entry.name(),
        placement(place),
        source(place, storeHasKeys),
        destination(place),
        grant(place, top));
  }

  private Placement placement(Place place) {
    Placement.Type type = values.get(TYPE);
    onlyIf(type == Placement.Type.BASIC, USERNAME, "type: basic");
    onlyIf(type == Placement.Type.HEADER, TEMPLATE, "type: header");
    onlyIf(
        type == Placement.Type.HEADER || type == Placement.Type.LOCK,
        HEADER,
        "type: header or lock");
    Key<String> needed = type == Placement.Type.BASIC ? USERNAME : HEADER;
    if ((type == Placement.Type.BASIC || type == Placement.Type.HEADER) && !values.has(needed)) {
      place.report("type: " + Scalars.word(type) + " needs the key " + needed.path());
    }
    String header = requireNonNullElse(values.stated(HEADER), LOCK_HEADER);
    if (header.matches(RESERVED_HEADER)
        || (type == Placement.Type.LOCK && header.equals("authorization"))) {
      values.placeOf(HEADER).report("this header has another job; choose one such as X-Api-Key");
    }
    return switch (type) {
      case BEARER -> Placement.bearer();
      case BASIC -> Placement.basic(requireNonNullElse(values.stated(USERNAME), ""));
      case HEADER, LOCK ->
          new Placement(
              type, header, requireNonNullElse(values.stated(TEMPLATE), Placement.VALUE), "");
    };
  }

  private Source source(Place place, boolean storeHasKeys) {
    boolean stored = values.get(STORED);
    if (Stream.of(values.has(ENV), values.has(FILE), stored).filter(is -> is).count() != 1) {
      place.report("expected exactly one of env, file and stored: true");
    }
    if (stored && !storeHasKeys) {
      values.placeOf(STORED).report("expected credential_store.keys to be set too");
    }
    Path file = values.stated(FILE);
    return file == null
        ? requireNonNullElse(values.stated(ENV), new Source.Stored())
        : new Source.File(file.toAbsolutePath().toString());
  }

  private Destination destination(Place place) {
    if (!values.has(SERVERS) && !values.has(ROUTES)) {
      place.report("expected to.servers or to.routes; a client can choose the host and the path");
    }
    return new Destination(setOf(SERVERS), setOf(ROUTES), setOf(HOSTS), setOf(PATHS));
  }

  private Grant grant(Place place, Values top) {
    boolean lock = values.get(TYPE) == Placement.Type.LOCK;
    for (Key<?> key : List.of(AGENTS, ROLES, EVERYONE)) {
      onlyIf(!lock, key, "other types: a lock goes on every caller's requests");
    }
    boolean everyone = lock || values.get(EVERYONE);
    if (!everyone && !values.has(AGENTS) && !values.has(ROLES)) {
      place.report("expected grant.agents, grant.roles or grant.everyone: true");
    }
    Set<String> roles = setOf(ROLES);
    roles.forEach(role -> RoleKeys.checkDeclared(top, role, values.placeOf(ROLES).showing(role)));
    return new Grant(List.copyOf(setOf(AGENTS)), roles, everyone);
  }

  private void onlyIf(boolean fits, Key<?> key, String what) {
    if (!fits && values.has(key)) {
      values.placeOf(key).report("this key is only for " + what);
    }
  }

  /** An empty list could be read as "none" or as "any", so it is refused. */
  private <T> Set<T> setOf(Key<List<T>> key) {
    List<T> items = values.stated(key);
    if (items != null && items.isEmpty()) {
      values.placeOf(key).report("expected at least one valid item");
    }
    return items == null ? Set.of() : Set.copyOf(items);
  }

  private static <T> Key<List<T>> list(String path, Type<T> item, String description) {
    return KEYS.add(
        Key.of(path, new ListOf<>(item, true), description).with(Key.Presence.NOT_EMPTY));
  }

  /** For a key under which somebody might put the value itself. */
  private static Scalar<String> unshown(String regex, String expected) {
    Scalar<String> type = Scalars.matching(regex, expected);
    return new Scalar<>(expected, type.literal(), true, type.parser());
  }

  private static Source variable(String name, Place place) throws Refusal {
    if (!name.matches("[A-Za-z_]\\w*")) {
      throw new Refusal("write the name alone, without ${ }");
    }
    Variables variables = place.origin().variables();
    return new Source.Environment(
        variables == null
            ? ""
            : requireNonNullElse(variables.expand("${" + name + ":-}", place), ""));
  }
}
