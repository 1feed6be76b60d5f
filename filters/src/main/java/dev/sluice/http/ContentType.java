package dev.sluice.http;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code Content-Type} header claims. Servers repeat it, change its case and get it wrong,
 * and clients match it by substring, so it is read just as loosely.
 */
public final class ContentType {
  private static final List<String> UTF8_COMPATIBLE =
      List.of("utf-8", "utf8", "us-ascii", "ascii", "iso-8859-", "latin", "windows-125");

  private final String value;

  public ContentType(String header) {
    value = header.toLowerCase(Locale.ROOT);
  }

  public boolean isEventStream() {
    return value.contains("text/event-stream");
  }

  public boolean isJson() {
    return value.contains("json");
  }

  public boolean isForm() {
    return value.startsWith("application/x-www-form-urlencoded");
  }

  /** Whether content of this type is meant to be read as text. */
  public boolean isText() {
    return value.startsWith("text/")
        || Stream.of("json", "xml", "yaml", "toml", "script", "x-sh", "sql")
            .anyMatch(value::contains);
  }

  /**
   * A declared charset under which the same bytes would be other JSON than they are in UTF-8, such
   * as UTF-7 or Shift JIS. The Latin-1 that servlet containers claim by default is not one.
   */
  public @Nullable String foreignCharset() {
    for (int at = value.indexOf("charset"); at >= 0; at = value.indexOf("charset", at + 1)) {
      int start = at + "charset".length();
      while (start < value.length() && "= \t\"'".indexOf(value.charAt(start)) >= 0) {
        start++;
      }
      int end = start;
      while (end < value.length() && ";, \t\"'".indexOf(value.charAt(end)) < 0) {
        end++;
      }
      String name = value.substring(start, end);
      if (!name.isEmpty() && UTF8_COMPATIBLE.stream().noneMatch(name::startsWith)) {
        return name;
      }
    }
    return null;
  }
}
