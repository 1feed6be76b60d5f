package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Base64;
import java.util.Set;
import java.util.zip.CRC32;

/** The inner structure of particular vendors' tokens. */
final class TokenFormats {
  static final int WORD_PREFIX_LENGTH = 4;
  static final Alphabet BASE64URL = Alphabet.ALPHANUMERIC.and("-_");
  private static final Set<String> WORD_PREFIXES = Set.of("ASIA", "ABIA", "ACCA");

  private static final Alphabet BASE32 = Alphabet.UPPER.and("234567");
  private static final String BASE62 =
      "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
  private static final int CRC_COVERS = 30;
  private static final int CRC_DIGITS = 6;

  /** Room for the other members of a 4096-bit RSA key. */
  private static final int JWK_REACH = 3000;

  private TokenFormats() {}

  /** Whether a token's prefix is also a word, which says nothing about what stands next to it. */
  static boolean isOrdinaryWord(byte[] bytes, int start, int end) {
    return end - start == WORD_PREFIX_LENGTH
        && WORD_PREFIXES.contains(new Candidate(bytes, start, end, start, end).text());
  }

  /** "AKIA" begins no word. The other prefixes do, so there the rest must not read as words. */
  static boolean isAwsKeyId(String id) {
    return id.startsWith("AKIA")
        || (BASE32.spells(id) && Alphabet.DIGITS.count(id) > 0)
        || !Randomness.isWords(id);
  }

  /** AWS writes this into the keys of its manuals. Their length is fixed, so it is no suffix. */
  static boolean isAwsExample(String key) {
    return (key.length() == 20 || key.length() == 40) && key.contains("EXAMPLE");
  }

  /** GitHub's and npm's format: a prefix, 30 random characters, and their CRC-32 in base 62. */
  static boolean hasCrc32(String token) {
    int body = token.indexOf('_') + 1;
    if (token.length() < body + CRC_COVERS + CRC_DIGITS) {
      return false;
    }
    CRC32 crc = new CRC32();
    crc.update(token.substring(body, body + CRC_COVERS).getBytes(ISO_8859_1));
    long stated = 0;
    for (int i = 0; i < CRC_DIGITS; i++) {
      stated = stated * BASE62.length() + BASE62.indexOf(token.charAt(body + CRC_COVERS + i));
    }
    return stated == crc.getValue();
  }

  static boolean hasJwtHeader(String token) {
    int dot = token.indexOf('.');
    return dot > 0 && decodeBase64(token.substring(0, dot)).contains("\"alg\"");
  }

  /** Beside a key type, or a whole JSON member that is read by itself as {@code d: value}. */
  static boolean isInJwk(Candidate value) {
    return (value.before(4).equals("d: ") && value.end() == value.to())
        || value.before(JWK_REACH).contains("\"kty")
        || value.after(JWK_REACH).contains("\"kty");
  }

  /** A Telegram token's secret follows the bot's number and a colon. */
  static boolean followsBotId(Candidate value) {
    String before = value.before(8);
    return before.length() == 8 && Alphabet.DIGITS.spells(before.substring(0, 7));
  }

  /** An account's number in base64, a time, and a signature. */
  static boolean isDiscordToken(String token) {
    int first = token.indexOf('.');
    int last = token.lastIndexOf('.');
    if (first < 23 || first > 28 || last - first != 7 || token.length() - last <= 27) {
      return false;
    }
    String account = decodeBase64(token.substring(0, first));
    return !account.isEmpty()
        && Alphabet.DIGITS.spells(account)
        && Randomness.isGenerated(token.substring(last + 1));
  }

  /** 32 hex digits and a data centre, such as "-us12". */
  static boolean isMailchimpKey(String key) {
    return (key.length() == 36 || key.length() == 37)
        && key.startsWith("-us", 32)
        && Alphabet.HEX.spells(key.substring(0, 32))
        && Alphabet.DIGITS.spells(key.substring(35))
        && !Placeholders.isPlaceholder(key);
  }

  /** Decodes either alphabet, a char for each byte. What is not base64 gives the empty string. */
  static String decodeBase64(String encoded) {
    try {
      return new String(
          Base64.getDecoder().decode(encoded.replace('-', '+').replace('_', '/')), ISO_8859_1);
    } catch (IllegalArgumentException notBase64) {
      return "";
    }
  }
}
