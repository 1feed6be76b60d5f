package dev.sluice.inspection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/** The bearer token. Digests are compared, so the time taken tells neither content nor length. */
final class Token {
  private static final String SCHEME = "Bearer ";

  private final byte[] digest;

  Token(String token) {
    digest = digestOf(token.getBytes(UTF_8));
  }

  /** Takes the header as Netty gives it: one character for each byte. */
  boolean isIn(@Nullable String authorization) {
    return authorization != null
        && authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
        && MessageDigest.isEqual(
            digest, digestOf(authorization.substring(SCHEME.length()).getBytes(ISO_8859_1)));
  }

  private static byte[] digestOf(byte[] bytes) {
    return Hashing.sha256().hashBytes(bytes).asBytes();
  }
}
