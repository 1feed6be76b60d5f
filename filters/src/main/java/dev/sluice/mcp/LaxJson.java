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
  private LaxJson() {}

  /**
   * Whether content that is not valid JSON might still be read as a call: with a repeated key, a
   * comment, junk around it, or in UTF-16. No call can do without a brace and the word "method".
   */
  public static boolean mayBeRpc(byte[] content) {
    Bytes narrow = new Bytes();
    int from = 0;
    for (int at = 0; at <= content.length; at++) {
      if (at == content.length || content[at] == 0) {
        narrow.add(content, from, at);
        from = at + 1;
      }
    }
    byte[] bytes = narrow.take();
    if (!startsLikeJson(bytes)) {
      return false;
    }
    String text =
        new String(JsonStrings.unescape(bytes, 0, bytes.length), ISO_8859_1)
            .toLowerCase(Locale.ROOT);
    return text.contains("{") && (text.contains("method") || text.contains("jsonrpc"));
  }

  private static boolean startsLikeJson(byte[] bytes) {
    for (byte b : bytes) {
      // Past white space, controls and any byte order mark.
      if (b > ' ') {
        return b == '{' || b == '[' || b == '/' || b == '#';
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
          || (key.equals("method")
              && (member.text().contains("/") || ProtocolKeys.mayHold(object, "params")))) {
        return true;
      }
    }
    return false;
  }
}
