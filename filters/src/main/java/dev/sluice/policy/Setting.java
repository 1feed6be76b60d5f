package dev.sluice.policy;

import org.jspecify.annotations.Nullable;

/**
 * One value of a {@link Policy}, declared by the check that reads it. A setting is its own key, so
 * each is a constant.
 */
public final class Setting<T> {
  private final T balanced;
  private final @Nullable T strict;

  private Setting(T balanced, @Nullable T strict) {
    this.balanced = balanced;
    this.strict = strict;
  }

  public static <T> Setting<T> of(T byDefault) {
    return new Setting<>(byDefault, null);
  }

  /** A setting that {@link Preset#STRICT} changes. */
  public static <T> Setting<T> of(T byDefault, T inStrict) {
    return new Setting<>(byDefault, inStrict);
  }

  public T byDefault() {
    return balanced;
  }

  boolean isSetByStrict() {
    return strict != null;
  }

  T unstated(boolean extendsStrict) {
    return extendsStrict && strict != null ? strict : balanced;
  }
}
