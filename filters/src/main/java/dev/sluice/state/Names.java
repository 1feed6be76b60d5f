package dev.sluice.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;

/**
 * Makes the names under which state is kept. Every replica, of every version, must get the same.
 */
public final class Names {
  private static final int NAME_BYTES = 15;

  private Names() {}

  /** Twenty URL-safe characters, which hold nothing readable of the text. */
  public static String hashOf(CharSequence text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.toString().getBytes(UTF_8));
      return Base64.getUrlEncoder().encodeToString(Arrays.copyOf(digest, NAME_BYTES));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
