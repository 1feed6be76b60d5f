package dev.sluice.sequence;

import dev.sluice.json.Edit;
import dev.sluice.json.JsonStrings;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Message;
import dev.sluice.scan.Passage;
import dev.sluice.scan.Pieces;
import org.jspecify.annotations.Nullable;

/** A string among a request's arguments. Only the ends of a long one are read, so it stays raw. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ArgumentText(JsonValue source, byte[] bytes, int from, int to) implements Passage {
  private static final int LONGEST_ESCAPE = "\\u0041".length();

  /** What a request asks a server to act on: a tool's or a prompt's arguments, or an address. */
  static @Nullable JsonValue argumentsOf(Message message) {
    String method = message.method();
    JsonValue params = method == null ? null : message.json().get("params");
    return params == null
        ? null
        : params.get("resources/read".equals(method) ? "uri" : "arguments");
  }

  static ArgumentText of(JsonValue string) {
    byte[] document = string.document();
    int from = string.start() + 1;
    int to = string.end() - 1;
    if (to - from > LONGEST_ESCAPE * Pieces.REACH || !JsonStrings.hasEscapes(document, from, to)) {
      return new ArgumentText(string, document, from, to);
    }
    byte[] unescaped = JsonStrings.unescape(document, from, to);
    return new ArgumentText(string, unescaped, 0, unescaped.length);
  }

  /** Null if the range may begin inside an escape, where an edit would break the JSON. */
  @Nullable Edit replacing(int start, int end, String text) {
    int[] range = {start, end};
    if (bytes != source.document()) {
      JsonStrings.mapBack(source.document(), source.start() + 1, source.end() - 1, range);
    } else if (bytes[start - 1] == '\\' || bytes[end - 1] == '\\') {
      return null;
    }
    String quoted = JsonStrings.quote(text);
    return new Edit.Replace(range[0], range[1], quoted.substring(1, quoted.length() - 1));
  }
}
