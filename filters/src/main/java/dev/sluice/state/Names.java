package dev.sluice.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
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
    byte[] digest = Hashing.sha256().hashString(text, UTF_8).asBytes();
    return Base64.getUrlEncoder().encodeToString(Arrays.copyOf(digest, NAME_BYTES));
  }
}
