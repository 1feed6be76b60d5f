package dev.sluice.web;

import dev.sluice.http.Headers;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The media type that a body claims to have. */
public final class Label {
  private static final List<String> TEXTUAL_ENDINGS =
      List.of("json", "xml", "yaml", "toml", "javascript", "ecmascript", "urlencoded");
  private static final Set<String> JSON_LINES =
      Set.of("ndjson", "jsonl", "jsonlines", "json-lines", "json-stream", "stream+json");

  private final Parameters header;
  private final String type;

  Label(String contentType) {
    header = new Parameters(contentType);
    type = header.value();
  }

  public static Label of(Headers headers) {
    return new Label(headers.text("content-type"));
  }

  /** Such as {@code text/html}; empty if there is none. */
  String type() {
    return type;
  }

  List<String> charsets() {
    return header.all("charset");
  }

  List<String> boundaries() {
    return header.all("boundary");
  }

  /** Whether a client would show the body as text, whatever its bytes. Any of several types may. */
  public boolean isTextual() {
    return header.header().toLowerCase(Locale.ROOT).contains("text/")
        || isJsonLines()
        || Stream.of(header.header().split(","))
            .map(each -> new Parameters(each).value())
            .anyMatch(each -> TEXTUAL_ENDINGS.stream().anyMatch(each::endsWith));
  }

  public boolean isJsonLines() {
    String subtype = type.substring(type.indexOf('/') + 1);
    return JSON_LINES.contains(subtype.startsWith("x-") ? subtype.substring(2) : subtype);
  }

  /** Whether it is a page, or a part of one. */
  public boolean isForBrowsers() {
    return type.contains("html") || type.equals("image/svg+xml") || isCode();
  }

  boolean isCode() {
    return type.endsWith("script") || type.equals("text/css");
  }

  boolean isForm() {
    return type.equals("application/x-www-form-urlencoded");
  }

  boolean isMultipart() {
    return type.startsWith("multipart/");
  }
}
