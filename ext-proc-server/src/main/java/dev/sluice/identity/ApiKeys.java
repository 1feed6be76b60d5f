package dev.sluice.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.security.SecureRandom;
import java.util.Base64;

/** Sluice's own keys. They are 256 random bits, so a fast hash without salt gives nothing away. */
public final class ApiKeys {
  /** Tells such a key from a credential that is meant for the upstream. */
  static final String PREFIX = "sluice_key_";

  private static final int RANDOM_BYTES = 32;

  private ApiKeys() {}

  public static String generate() {
    byte[] random = new byte[RANDOM_BYTES];
    new SecureRandom().nextBytes(random);
    return PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(random);
  }

  /** As it stands in the configuration. */
  public static String hashOf(String key) {
    return "sha256:" + Hashing.sha256().hashString(key, UTF_8);
  }
}
