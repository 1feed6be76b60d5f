package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.address.Host;
import dev.sluice.address.Scope;

/** Checks on the host of a match, which is a URL up to its path, or a part of a bare host. */
enum AddressCheck implements Check {
  METADATA_HOST,
  /** Private, link-local or loopback. */
  PRIVATE_HOST,
  /** The same, spelled so that a filter would not know it. */
  DISGUISED_PRIVATE_HOST,
  /** An address of another machine, and not a name. */
  NUMERIC_HOST;

  private static final int LONGEST_NAME = 253;

  @Override
  public boolean passes(byte[] bytes, int from, int to, int start, int end) {
    // After a dot, a program is about to append the last number.
    if (this == DISGUISED_PRIVATE_HOST && bytes[end - 1] == '.') {
      return false;
    }
    // A quote or a tab ends a URL in a command, but a URL parser reads on.
    int last = end;
    while (last < Math.min(to, end + LONGEST_NAME) && " /".indexOf(bytes[last]) < 0) {
      last++;
    }
    return holdsOf(authority(bytes, from, start, end))
        || (last > end && holdsOf(authority(bytes, from, start, last)));
  }

  private boolean holdsOf(String authority) {
    return Host.afterScheme(authority).stream().anyMatch(this::holdsOf);
  }

  private boolean holdsOf(Host host) {
    boolean isPrivate = host.scope() != Scope.PUBLIC && host.scope() != Scope.METADATA;
    return switch (this) {
      case METADATA_HOST -> host.scope() == Scope.METADATA;
      case PRIVATE_HOST -> isPrivate;
      case DISGUISED_PRIVATE_HOST ->
          isPrivate && host.spelling() == Host.Spelling.DISGUISED_ADDRESS;
      case NUMERIC_HOST -> host.spelling() != Host.Spelling.NAME && host.scope() != Scope.LOOPBACK;
    };
  }

  private static String authority(byte[] bytes, int from, int start, int end) {
    String match = new String(bytes, start, end - start, UTF_8);
    int colon = match.indexOf(':');
    boolean hasScheme =
        colon > 0
            && (match.startsWith("/", colon + 1)
                || match.startsWith("\\", colon + 1)
                || match.regionMatches(true, 0, "http", 0, 4));
    if (hasScheme) {
      return match.substring(colon + 1);
    }
    int first = start;
    // A match may begin in the middle of its host.
    while (first > Math.max(from, start - LONGEST_NAME) && isInHost(bytes[first - 1])) {
      first--;
    }
    return new String(bytes, first, end - first, UTF_8);
  }

  private static boolean isInHost(byte value) {
    return value > 0 && (Character.isLetterOrDigit(value) || ".-:[".indexOf(value) >= 0);
  }
}
