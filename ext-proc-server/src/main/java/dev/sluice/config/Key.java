package dev.sluice.config;

import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a key, from which the reader, the JSON Schema and the manual's table come.
 *
 * @param path from the top of its {@link Section}, with dots
 * @param defaultYaml the default as it would be written in the file
 * @param variable the environment variable that overrides the file
 */
record Key<T>(
    String path,
    Type<T> type,
    String description,
    @Nullable String defaultYaml,
    @Nullable String variable,
    Presence presence) {
  enum Presence {
    OPTIONAL,
    /** May be left out but not left empty, which could be read as its opposite. */
    NOT_EMPTY,
    REQUIRED
  }

  static <T> Key<T> of(String path, Type<T> type, String description) {
    return new Key<>(path, type, description, null, null, Presence.OPTIONAL);
  }

  Key<T> byDefault(String yaml) {
    return new Key<>(path, type, description, yaml, variable, presence);
  }

  Key<T> overriddenBy(String name) {
    return new Key<>(path, type, description, defaultYaml, name, presence);
  }

  Key<T> with(Presence rule) {
    return new Key<>(path, type, description, defaultYaml, variable, rule);
  }
}
