package dev.sluice.config;

import dev.sluice.address.HostPattern;
import java.net.IDN;

/** The types of an item in a list of destinations. */
final class HostPatterns {
  /** For a list that permits: a name means itself alone. */
  static final Scalar<HostPattern> EXACT =
      new Scalar<>(
          "a host, *.DOMAIN or an address range",
          Schemas.of("string"),
          false,
          (text, place) -> parse(text));

  /** For a list that restricts: a name means those under it too. */
  static final Scalar<HostPattern> WIDE = EXACT.map(HostPattern::widened);

  private HostPatterns() {}

  private static HostPattern parse(String text) throws Refusal {
    HostPattern pattern = HostPattern.parse(inAscii(text));
    if (pattern == null) {
      throw new Refusal(
          "for example api.example.com, \"*.example.com:8443\" or 10.0.0.0/8, with no scheme or path");
    }
    return pattern;
  }

  private static String inAscii(String text) throws Refusal {
    if (text.chars().allMatch(c -> c < 0x80)) {
      return text;
    }
    // The JDK would turn these into other letters, and so name another host than clients do.
    if (text.contains("ß") || text.contains("ς")) {
      throw new Refusal("write this name in its xn-- form");
    }
    int colon = text.contains(":") ? text.lastIndexOf(':') : text.length();
    try {
      return IDN.toASCII(text.substring(0, colon)) + text.substring(colon);
    } catch (IllegalArgumentException e) {
      throw new Refusal("write this name in its xn-- form");
    }
  }
}
