package dev.sluice.config;

/**
 * Everything that is wrong with a configuration. The message has one line for each problem, as
 * {@code FILE:LINE: key.path: what was expected}, and holds no secret.
 */
public final class ConfigException extends Exception {
  private static final long serialVersionUID = 1L;

  ConfigException(String message) {
    super(message);
  }
}
