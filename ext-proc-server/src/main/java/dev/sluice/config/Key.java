package dev.sluice.config;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.Node;

/**
 * The one declaration of a key, from which the reader, the JSON Schema and the manual's table come.
 *
 * @param path from the top of its {@link Section}, with dots
 * @param defaultYaml the default as it would be written in the file
 * @param variable the environment variable that overrides the file
 * @param addsUp whether each layer of a policy adds to the list, and does not replace it
 */
record Key<T>(
    String path,
    Type<T> type,
    String description,
    @Nullable String defaultYaml,
    @Nullable String variable,
    Presence presence,
    boolean addsUp) {
  enum Presence {
    OPTIONAL,
    /** May be left out but not left empty, which could be read as its opposite. */
    NOT_EMPTY,
    REQUIRED
  }

  static <T> Key<T> of(String path, Type<T> type, String description) {
    return new Key<>(path, type, description, null, null, Presence.OPTIONAL, false);
  }

  Key<T> byDefault(String yaml) {
    return new Key<>(path, type, description, yaml, variable, presence, addsUp);
  }

  Key<T> overriddenBy(String name) {
    return new Key<>(path, type, description, defaultYaml, name, presence, addsUp);
  }

  Key<T> with(Presence rule) {
    return new Key<>(path, type, description, defaultYaml, variable, rule, addsUp);
  }

  Key<T> addingUp() {
    return new Key<>(path, type, description, defaultYaml, variable, presence, true);
  }

  /** Only for a key that has a default. */
  Node defaultNode() {
    try {
      return requireNonNull(YamlDocument.parse(path, requireNonNull(defaultYaml)));
    } catch (ConfigException e) {
      throw new IllegalStateException("a default is not YAML", e);
    }
  }
}
