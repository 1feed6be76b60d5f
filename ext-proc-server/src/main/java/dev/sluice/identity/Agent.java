package dev.sluice.identity;

import dev.sluice.signature.SigningKey;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * An agent that the configuration declares.
 *
 * @param signingKeys by key id
 */
public record Agent(
    String name,
    Set<String> groups,
    Set<String> scopes,
    List<String> apiKeyHashes,
    Map<String, SigningKey> signingKeys,
    boolean disabled) {
  /** A name that no address, token or URI can have. */
  public static final String PLAIN_NAME = "[A-Za-z][A-Za-z0-9._-]{0,63}";

  public boolean hasKeys() {
    return !apiKeyHashes.isEmpty() || !signingKeys.isEmpty();
  }
}
