package dev.sluice.address;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some destinations: {@code example.com}, {@code *.example.com}, {@code *}, an address or a range.
 *
 * @param name empty for a range, and for every host
 * @param wide whether the names under {@code name} are meant too
 * @param port zero for any
 */
public record HostPattern(String name, boolean wide, @Nullable Network range, int port) {
  /** Null if the text, which must be in ASCII, is none of these. Only a host takes a port. */
  public static @Nullable HostPattern parse(String text) {
    Network range = Network.parse(text);
    if (range != null && (text.contains("/") || !text.contains(":"))) {
      return text.contains("/")
          ? new HostPattern("", true, range, 0)
          : new HostPattern(text, false, null, 0);
    }
    if (text.equals("*")) {
      return new HostPattern("", true, null, 0);
    }
    boolean wide = text.startsWith("*.");
    Authority one =
        Authority.parse(range != null ? "[" + text + "]" : text.substring(wide ? 2 : 0));
    return one.plain() && !(wide && one.isAddress())
        ? new HostPattern(one.host(), wide, null, one.port())
        : null;
  }

  /** This with the names under it, as whatever restricts is meant. */
  public HostPattern widened() {
    return new HostPattern(name, true, range, port);
  }

  public boolean covers(Authority to) {
    if (port != 0 && port != to.port()) {
      return false;
    }
    if (range != null) {
      return range.contains(to.host());
    }
    return name.isEmpty() || to.host().equals(name) || (wide && isAbove(to.host()));
  }

  private boolean isAbove(String host) {
    int dot = host.length() - name.length() - 1;
    return dot >= 0 && host.charAt(dot) == '.' && host.endsWith(name);
  }

  public static boolean anyCovers(List<HostPattern> patterns, Authority to) {
    for (HostPattern pattern : patterns) {
      if (pattern.covers(to)) {
        return true;
      }
    }
    return false;
  }

  /** One spelling for each pattern, which the names of shared buckets rely on. */
  public String key() {
    String hosts = range == null ? name : range.high() + ":" + range.low() + "/" + range.bits();
    return (wide ? "*." : "") + hosts + ":" + port;
  }
}
