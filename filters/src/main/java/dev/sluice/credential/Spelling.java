package dev.sluice.credential;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.sluice.json.JsonStrings;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** One run of bytes by which a value is known, once any {@link Escaping} has been undone. */
final class Spelling {
  final byte[] bytes;
  final boolean isBase64;

  /** Whether the Base64 digit before these holds some of the value's bits too. */
  final boolean sharesDigitBefore;

  final boolean sharesDigitAfter;

  private Spelling(String text, boolean isBase64, boolean before, boolean after) {
    this.bytes = text.getBytes(US_ASCII);
    this.isBase64 = isBase64;
    this.sharesDigitBefore = before;
    this.sharesDigitAfter = after;
  }

  /** None is shorter than the value. */
  static List<Spelling> allOf(String value) {
    Map<String, Spelling> all = new LinkedHashMap<>();
    String hex = HexFormat.of().formatHex(value.getBytes(US_ASCII));
    String unpadded = value.replaceFirst("={1,2}$", "");
    for (String text :
        List.of(
            value,
            unpadded.length() < Credential.SHORTEST_VALUE ? value : unpadded,
            // As in a header's name, and in a form.
            value.toLowerCase(Locale.ROOT),
            value.replace(' ', '+'),
            hex,
            hex.toUpperCase(Locale.ROOT))) {
      all.put(text, new Spelling(text, false, false, false));
    }
    String quoted = JsonStrings.quote(value);
    String inJson = quoted.substring(1, quoted.length() - 1);
    for (String text : List.of(value, inJson, inJson.replace("/", "\\/"))) {
      for (int offset = 0; offset < 3; offset++) {
        addBase64(text.getBytes(US_ASCII), offset, all);
      }
    }
    return List.copyOf(all.values());
  }

  /** Adds the digits that are the same whatever surrounds the value at this offset in a group. */
  private static void addBase64(byte[] value, int offset, Map<String, Spelling> all) {
    byte[] shifted = new byte[offset + value.length];
    System.arraycopy(value, 0, shifted, offset, value.length);
    for (Base64.Encoder alphabet : Arrays.asList(Base64.getEncoder(), Base64.getUrlEncoder())) {
      String digits =
          alphabet.encodeToString(shifted).substring((offset * 8 + 5) / 6, shifted.length * 8 / 6);
      all.putIfAbsent(digits, new Spelling(digits, true, offset > 0, shifted.length % 3 > 0));
    }
  }
}
