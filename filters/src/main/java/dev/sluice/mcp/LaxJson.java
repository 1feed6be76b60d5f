package dev.sluice.mcp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.sluice.http.Bytes;
import dev.sluice.json.JsonStrings;
import dev.sluice.json.JsonValue;
import java.util.List;
import java.util.Locale;

/** What a JSON-RPC server that is less strict than Sluice might make of a body. */
public final class LaxJson {
  private static final String METHOD = "method";
  private static final int LONGEST_METHOD = 64;

  // These are UTF-8, a character a byte. The first is then in lower case.
  private static final String PARAMS_WITH_LONG_S = "param\345\277";
  private static final String LINE_SEPARATOR = "\342\200\250";
  private static final String PARAGRAPH_SEPARATOR = "\342\200\251";

  private LaxJson() {}

  /**
   * Whether content that is not valid JSON might still be read as a call: with a repeated key, a
   * comment, junk after it, or in UTF-16. No call can do without a brace and the word "method".
   */
  public static boolean mayBeRpc(byte[] content) {
    String text = folded(content);
    return text.contains("{") && (text.contains("method") || text.contains("jsonrpc"));
  }

  /** The same where "method" is an ordinary key, so by the signs of {@link #isPlainlyRpc}. */
  public static boolean mayBePlainlyRpc(byte[] content) {
    String text = folded(content);
    if (!text.contains("{")) {
      return false;
    }
    if (text.contains("jsonrpc")) {
      return true;
    }
    int at = text.indexOf(METHOD);
    if (at >= 0 && (text.contains("params") || text.contains(PARAMS_WITH_LONG_S))) {
      return true;
    }
    for (; at >= 0; at = text.indexOf(METHOD, at + 1)) {
      if (mayBeSlashed(text, at + METHOD.length())) {
        return true;
      }
    }
    return false;
  }

  /** A comment or an escape before the value's end could hide a slash. */
  private static boolean mayBeSlashed(String text, int afterKey) {
    int at = afterKey;
    while (at < text.length() && isBeforeValue(text.charAt(at))) {
      at++;
    }
    int end = Math.min(text.length(), at + LONGEST_METHOD);
    while (at < end && "\"',}\n/\\#".indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return at < end && "/\\#".indexOf(text.charAt(at)) >= 0;
  }

  private static boolean isBeforeValue(char c) {
    return c <= ' ' || c > '~' || "\"':=>".indexOf(c) >= 0;
  }

  /** With no zeros, escapes or capitals. Empty if no parser would begin to read it as JSON. */
  private static String folded(byte[] content) {
    if (!startsLikeJson(content)) {
      return "";
    }
    Bytes narrow = new Bytes();
    int from = 0;
    for (int at = 0; at <= content.length; at++) {
      if (at == content.length || content[at] == 0) {
        narrow.add(content, from, at);
        from = at + 1;
      }
    }
    byte[] bytes = narrow.take();
    return new String(JsonStrings.unescape(bytes, 0, bytes.length), ISO_8859_1)
        .toLowerCase(Locale.ROOT);
  }

  /** Scripts and Markdown begin with what may be a comment too, but go on with something else. */
  private static boolean startsLikeJson(byte[] bytes) {
    int at = 0;
    while (at < bytes.length) {
      byte b = bytes[at];
      if (b == '/' || b == '#') {
        at = endOfComment(bytes, at);
        if (at < 0) {
          return true;
        }
      } else if (b > ' ') {
        return b == '{' || b == '[';
      } else {
        // White space, a control or a byte order mark.
        at++;
      }
    }
    return false;
  }

  /** Negative if parsers might disagree: over nesting, what ends a line, or wide characters. */
  private static int endOfComment(byte[] bytes, int start) {
    boolean block = startsAt(bytes, start, "/*");
    for (int at = start + (block ? 2 : 1); at < bytes.length; at++) {
      if (block ? startsAt(bytes, at, "*/") : bytes[at] == '\n') {
        return at + (block ? 2 : 1);
      }
      if (bytes[at] == 0 || (block ? startsAt(bytes, at, "/*") : mayEndLine(bytes, at))) {
        return -1;
      }
    }
    return bytes.length;
  }

  private static boolean mayEndLine(byte[] bytes, int at) {
    return (bytes[at] == '\r' && !startsAt(bytes, at, "\r\n"))
        || startsAt(bytes, at, LINE_SEPARATOR)
        || startsAt(bytes, at, PARAGRAPH_SEPARATOR);
  }

  private static boolean startsAt(byte[] bytes, int at, String wanted) {
    for (int i = 0; i < wanted.length(); i++) {
      if (at + i >= bytes.length || bytes[at + i] != (byte) wanted.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether a server that does not insist on {@code jsonrpc} might act on JSON. It needs a method
   * that could be a name, or else the id of what it answers.
   */
  public static boolean mayBeActedOn(JsonValue json) {
    for (JsonValue value : json.isArray() ? json.children() : List.of(json)) {
      if (value.isObject() && (ProtocolKeys.mayHold(value, "id") || namesMethod(value))) {
        return true;
      }
    }
    return isPlainlyRpc(json);
  }

  private static boolean namesMethod(JsonValue object) {
    for (JsonValue member : object.children()) {
      if (ProtocolKeys.fold(requireNonNull(member.key())).equals(METHOD)
          && !member.isObject()
          && !member.isNull()) {
        return true;
      }
    }
    return false;
  }

  /** Whether JSON says that it is JSON-RPC, or names a method as MCP and A2A do. */
  public static boolean isPlainlyRpc(JsonValue json) {
    for (JsonValue value : json.isArray() ? json.children() : List.of(json)) {
      if (value.isObject() && namesRpc(value)) {
        return true;
      }
    }
    return false;
  }

  private static boolean namesRpc(JsonValue object) {
    for (JsonValue member : object.children()) {
      String key = ProtocolKeys.fold(requireNonNull(member.key()));
      if (key.equals("jsonrpc")
          || (key.equals(METHOD)
              && (member.text().contains("/") || ProtocolKeys.mayHold(object, "params")))) {
        return true;
      }
    }
    return false;
  }
}
