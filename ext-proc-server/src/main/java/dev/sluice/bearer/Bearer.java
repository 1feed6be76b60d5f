package dev.sluice.bearer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.security.MessageDigest;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A bearer token. Digests are compared, so the time taken tells neither content nor length. */
public final class Bearer {
  private static final String SCHEME = "Bearer ";

  private final byte[] digest;

  private Bearer(byte[] token) {
    digest = Hashing.sha256().hashBytes(token).asBytes();
  }

  public static Bearer of(String token) {
    return new Bearer(token.strip().getBytes(UTF_8));
  }

  /** The token in a header, which has one character for each byte; null if it holds none. */
  public static @Nullable Bearer in(@Nullable String authorization) {
    return authorization != null && authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
        ? new Bearer(authorization.substring(SCHEME.length()).strip().getBytes(ISO_8859_1))
        : null;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bearer bearer && MessageDigest.isEqual(digest, bearer.digest);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(digest);
  }

  @Override
  public String toString() {
    return "Bearer";
  }
}
