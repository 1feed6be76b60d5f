package dev.sluice.address;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A host, read as the WHATWG URL standard reads it, but more leniently: what matters is where some
 * client would connect.
 */
public record Host(Scope scope, Spelling spelling) {
  private static final String FORBIDDEN = "\0\t\n\r #%/:<>?@[\\]^|";

  /** How a host is written. */
  public enum Spelling {
    NAME,
    /** Four decimal numbers, or IPv6. */
    ADDRESS,
    /** An address as people do not write it: one number, octal, encoded, or IPv4 inside IPv6. */
    DISGUISED_ADDRESS
  }

  /** Reads a host without a port. Brackets around IPv6 are optional. Null if it is no host. */
  public static @Nullable Host parse(String text) {
    if (text.contains(":")) {
      boolean bracketed = text.startsWith("[") && text.endsWith("]");
      Ipv6 address = Ipv6.parse(bracketed ? text.substring(1, text.length() - 1) : text);
      return address == null
          ? null
          : new Host(address.scope(), spelling(address.embedded() == Ipv4.INVALID));
    }
    String name = withoutFinalDot(folded(text));
    long address = Ipv4.parse(name);
    if (address != Ipv4.INVALID) {
      return new Host(
          Ipv4.scope(address), spelling(Ipv4.format(address).equals(withoutFinalDot(text))));
    }
    return name.isEmpty() || !upTo(name, FORBIDDEN).equals(name)
        ? null
        : new Host(Names.scope(name), Spelling.NAME);
  }

  /**
   * The hosts that clients find in what follows a URL's scheme and colon. There can be two, as
   * browsers end the authority at a backslash and most other clients do not.
   */
  public static List<Host> afterScheme(String rest) {
    String url = rest.replace("\t", "").replace("\n", "").replace("\r", "");
    int start = 0;
    while (start < url.length() && (url.charAt(start) == '/' || url.charAt(start) == '\\')) {
      start++;
    }
    String authority = upTo(url.substring(start), "/?#");
    List<Host> hosts = new ArrayList<>(2);
    for (String reading :
        authority.contains("\\") ? List.of(upTo(authority, "\\"), authority) : List.of(authority)) {
      Host host = parse(hostOf(reading));
      if (host != null) {
        hosts.add(host);
      }
    }
    return hosts;
  }

  static String folded(String text) {
    return (isPlain(text) ? text : fold(Percent.decode(text))).toLowerCase(Locale.ROOT);
  }

  private static String hostOf(String authority) {
    String host = authority.substring(authority.lastIndexOf('@') + 1);
    if (host.startsWith("[")) {
      return host.substring(0, host.indexOf(']') + 1);
    }
    return host.indexOf(':') == host.lastIndexOf(':') ? upTo(host, ":") : host;
  }

  private static Spelling spelling(boolean usual) {
    return usual ? Spelling.ADDRESS : Spelling.DISGUISED_ADDRESS;
  }

  private static String upTo(String text, String delimiters) {
    int end = 0;
    while (end < text.length() && delimiters.indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return text.substring(0, end);
  }

  private static String withoutFinalDot(String name) {
    return name.endsWith(".") ? name.substring(0, name.length() - 1) : name;
  }

  private static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == '%' || text.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }

  /** The part of IDNA's mapping that can turn other characters into ASCII. */
  private static String fold(String name) {
    StringBuilder folded = new StringBuilder(name.length());
    // One character at a time, as normalising a long run of marks takes quadratic time.
    name.codePoints()
        .filter(c -> Character.getType(c) != Character.FORMAT && (c < 0xfe00 || c > 0xfe0f))
        .forEach(
            c -> {
              if (c < 0x80) {
                folded.append((char) c);
              } else {
                folded.append(Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKC));
              }
            });
    return folded.toString().replace('。', '.');
  }
}
