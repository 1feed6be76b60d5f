package dev.sluice.signature;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Map;

/** Compares a body with its Content-Digest header. */
final class ContentDigest {
  private ContentDigest() {}

  /** There must be a SHA-256 or a SHA-512, and each that is there must fit. */
  static void check(String header, byte[] body) throws BadSignatureException {
    Map<String, Dictionary.Member> digests = Dictionary.parse("Content-Digest", header);
    boolean any = false;
    for (String algorithm : new String[] {"sha-256", "sha-512"}) {
      Dictionary.Member stated = digests.get(algorithm);
      if (stated != null && !MessageDigest.isEqual(stated.bytes(), digest(algorithm, body))) {
        throw new BadSignatureException("the body does not match its Content-Digest");
      }
      any |= stated != null;
    }
    if (!any) {
      throw new BadSignatureException("the Content-Digest has neither sha-256 nor sha-512");
    }
  }

  private static byte[] digest(String algorithm, byte[] body) {
    try {
      return MessageDigest.getInstance(algorithm).digest(body);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has " + algorithm, e);
    }
  }
}
