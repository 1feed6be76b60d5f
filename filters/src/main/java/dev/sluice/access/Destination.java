package dev.sluice.access;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A host, and a path with all that is under it.
 *
 * @param host in lower case; after {@code *.}, any name under it
 * @param port digits, {@code *} for any, or empty for HTTP's and HTTPS's own
 * @param path without a slash at its end
 */
public record Destination(String host, String port, String path) {
  private static final Pattern FORM =
      Pattern.compile(
          "((?:\\*\\.)?[\\w-]+(?:\\.[\\w-]+)*|\\[[0-9A-Fa-f:.]+])\\.?"
              + "(?::(\\*|[1-9]\\d{0,4}))?((?:/[^/?#*\\s]+)*)/?");

  /** Reads {@code HOST[:PORT][/PATH]}. Null if the text is not that. */
  public static @Nullable Destination parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches() || new Readings(parts.group(3)).mayEscape()) {
      return null;
    }
    String port = parts.group(2);
    return new Destination(
        parts.group(1).toLowerCase(Locale.ROOT), port == null ? "" : port, parts.group(3));
  }

  boolean covers(String authority, String target) {
    int colon = authority.lastIndexOf(':');
    boolean hasPort = colon > authority.lastIndexOf(']');
    return coversHost(hasPort ? authority.substring(0, colon) : authority)
        && coversPort(hasPort ? authority.substring(colon + 1) : "")
        && coversPath(Readings.upTo(target, "?"));
  }

  private boolean coversHost(String written) {
    if (!written.chars().allMatch(c -> c < 0x80)) {
      return false;
    }
    String name = written.toLowerCase(Locale.ROOT);
    name = name.endsWith(".") ? name.substring(0, name.length() - 1) : name;
    if (!host.startsWith("*.")) {
      return name.equals(host);
    }
    return name.endsWith(host.substring(1))
        && name.length() >= host.length()
        && name.chars().allMatch(c -> Character.isLetterOrDigit(c) || "._-".indexOf(c) >= 0);
  }

  private boolean coversPort(String written) {
    if (port.equals("*")) {
      return written.chars().allMatch(c -> c >= '0' && c <= '9');
    }
    return written.equals(port)
        || (port.isEmpty() && isUsual(written))
        || (written.isEmpty() && isUsual(port));
  }

  private static boolean isUsual(String port) {
    return port.equals("80") || port.equals("443");
  }

  private boolean coversPath(String written) {
    return path.isEmpty()
        || ((written.equals(path) || written.startsWith(path + "/"))
            && !new Readings(written).mayEscape());
  }
}
