package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.address.Host;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Reads the hosts of a match. Several rules match each URL, one after the other, so the last answer
 * is kept. It is known by its text, as buffers are reused. Not thread-safe.
 */
final class MatchedHosts {
  private static final int LONGEST_NAME = 253;
  private static final int LONGEST_KEPT = 1024;

  private static final ThreadLocal<MatchedHosts> OF_THREAD =
      ThreadLocal.withInitial(() -> new MatchedHosts(Host::afterScheme));

  private final Function<String, List<Host>> parser;
  private final byte[] text = new byte[LONGEST_KEPT];
  private int length;
  private int matchStart;
  private int matchEnd;
  private List<Host> hosts = List.of();

  MatchedHosts(Function<String, List<Host>> parser) {
    this.parser = parser;
  }

  static MatchedHosts ofThread() {
    return OF_THREAD.get();
  }

  /** The match is a URL up to its path, or a part of a bare host. */
  List<Host> in(byte[] bytes, int from, int to, int start, int end) {
    // A match may begin in the middle of its host.
    int first = start;
    while (first > Math.max(from, start - LONGEST_NAME) && isInHost(bytes[first - 1])) {
      first--;
    }
    // A quote or a tab ends a URL in a command, but a URL parser reads on.
    int last = end;
    while (last < Math.min(to, end + LONGEST_NAME) && bytes[last] != ' ' && bytes[last] != '/') {
      last++;
    }
    if (matchStart == start - first
        && matchEnd == end - first
        && Arrays.equals(text, 0, length, bytes, first, last)) {
      return hosts;
    }
    List<Host> found = new ArrayList<>(parser.apply(authority(bytes, first, start, end)));
    if (last > end) {
      found.addAll(parser.apply(authority(bytes, first, start, last)));
    }
    if (last - first <= LONGEST_KEPT) {
      length = last - first;
      System.arraycopy(bytes, first, text, 0, length);
      matchStart = start - first;
      matchEnd = end - first;
      hosts = found;
    }
    return found;
  }

  private static String authority(byte[] bytes, int first, int start, int end) {
    String match = new String(bytes, start, end - start, UTF_8);
    int colon = match.indexOf(':');
    boolean hasScheme =
        colon > 0
            && (match.startsWith("/", colon + 1)
                || match.startsWith("\\", colon + 1)
                || match.regionMatches(true, 0, "http", 0, 4));
    return hasScheme ? match.substring(colon + 1) : new String(bytes, first, end - first, UTF_8);
  }

  private static boolean isInHost(byte value) {
    return value > 0 && (Character.isLetterOrDigit(value) || ".-:[".indexOf(value) >= 0);
  }
}
