package dev.sluice.egress;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.sluice.scan.Randomness;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;

/** Finds data that no rule can read: long, random, and not a digest, a picture or encoded text. */
final class Blobs {
  private static final CharMatcher HEX = CharMatcher.anyOf("0123456789abcdefABCDEF").precomputed();
  private static final CharMatcher DIGIT = CharMatcher.inRange('0', '9');
  private static final Splitter PIECES = Splitter.on(CharMatcher.anyOf("-_+/"));
  private static final CharMatcher LINE_ENDS = CharMatcher.anyOf("\r\n");
  private static final Set<Integer> DIGEST_LENGTHS = Set.of(32, 40, 56, 64, 96, 128);
  private static final int SHORTEST_PIECE = 10;
  private static final int LONGEST_HEX_ID = 64;
  private static final int SHORTEST_WRAPPED_LINE = 60;
  private static final int LONGEST_INTEGRITY = 96;
  private static final double LEAST_BITS = 3.9;
  private static final double LEAST_BITS_IN_HEX = 3.2;

  /** How pictures, sound, video, fonts and PDF begin. */
  private static final List<String> MEDIA =
      List.of(
          "\u0089PNG",
          "\u00ff\u00d8\u00ff",
          "GIF8",
          "RIFF",
          "%PDF",
          "ID3",
          "OggS",
          "fLaC",
          "wOF",
          "\u00ff\u00fb",
          "\u001aE\u00df\u00a3");

  private Blobs() {}

  /** Whether the text holds a run of at least so many characters of such data. */
  static boolean holdsOne(String text, int shortest) {
    int at = 0;
    while (at + shortest <= text.length()) {
      int end = endOfRun(text, at);
      if (end - at >= shortest
          && !followsPemHeader(text, at)
          && isOpaque(LINE_ENDS.removeFrom(text.substring(at, end)), shortest)) {
        return true;
      }
      at = end + 1;
    }
    return false;
  }

  /** A run goes on over the end of a full line, as base64 is often wrapped. */
  private static int endOfRun(String text, int start) {
    int line = start;
    int at = start;
    while (at < text.length()) {
      char next = text.charAt(at);
      if (next < 0x80 && (Character.isLetterOrDigit(next) || "+/_-".indexOf(next) >= 0)) {
        at++;
      } else if (at - line >= SHORTEST_WRAPPED_LINE
          && (next == '\n' || text.startsWith("\r\n", at))) {
        at += next == '\n' ? 1 : 2;
        line = at;
      } else {
        break;
      }
    }
    return at;
  }

  // Certificates and signatures. A private key has a rule of its own.
  private static boolean followsPemHeader(String text, int at) {
    return text.startsWith("-----\n", at - 6)
        || text.startsWith("-----\r\n", at - 7)
        || text.startsWith("-----\n\n", at - 7);
  }

  private static boolean isOpaque(String run, int shortest) {
    if (run.startsWith("sha") && run.length() <= LONGEST_INTEGRITY && run.indexOf('-') == 6) {
      return false;
    }
    StringBuilder mixed = new StringBuilder();
    for (String piece : PIECES.split(run)) {
      String digits = piece.startsWith("0x") ? piece.substring(2) : piece;
      if (!HEX.matchesAllOf(digits)) {
        mixed.append(piece.length() >= SHORTEST_PIECE ? piece : "");
      } else if (digits.length() > Math.max(LONGEST_HEX_ID, shortest - 1) && isOpaqueHex(digits)) {
        return true;
      }
    }
    String data = mixed.toString();
    return data.length() >= shortest
        && bitsPerCharacter(data) >= LEAST_BITS
        && !Randomness.isWords(data)
        && !isReadable(fromBase64(run));
  }

  private static boolean isOpaqueHex(String digits) {
    return !isDigest(digits)
        && !DIGIT.matchesAllOf(digits)
        && bitsPerCharacter(digits) >= LEAST_BITS_IN_HEX
        && !isEncodedText(digits);
  }

  static boolean isDigest(String text) {
    return DIGEST_LENGTHS.contains(text.length()) && HEX.matchesAllOf(text);
  }

  /** Whether hexadecimal digits spell text. */
  static boolean isEncodedText(String digits) {
    return isText(HexFormat.of().parseHex(digits, 0, digits.length() & ~1));
  }

  private static byte[] fromBase64(String run) {
    String digits = run.substring(0, run.length() & ~3).replace('-', '+').replace('_', '/');
    return Base64.getDecoder().decode(digits);
  }

  private static boolean isReadable(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(bytes.length, 8), ISO_8859_1);
    return MEDIA.stream().anyMatch(start::startsWith) || start.endsWith("ftyp") || isText(bytes);
  }

  // The last character may have been cut.
  private static boolean isText(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    return text.chars()
        .limit(Math.max(0, text.length() - 1))
        .noneMatch(c -> c == 0xfffd || (c < ' ' && !Character.isWhitespace(c)));
  }

  private static double bitsPerCharacter(String ascii) {
    int[] counts = new int[0x80];
    ascii.chars().forEach(c -> counts[c]++);
    double nats = 0;
    for (int count : counts) {
      double share = (double) count / ascii.length();
      nats -= count == 0 ? 0 : share * Math.log(share);
    }
    return nats / Math.log(2);
  }
}
