package dev.sluice.mcp;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.Direction;
import dev.sluice.json.JsonValue;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keys that decide what a message does. Go and .NET parsers match keys without regard to case,
 * and C parsers stop at a NUL, so another spelling of one is refused. Keys in tool arguments and
 * results are data: {@code http_proxy} may stand beside {@code HTTP_PROXY}.
 */
enum ProtocolKeys {
  ENVELOPE("jsonrpc", "id", "method", "params", "result", "error"),
  PARAMS("name", "arguments", "uri", "task", "taskId", "_meta"),
  RESULT("tools", "content", "contents", "structuredContent", "isError"),
  TOOL("name");

  @SuppressWarnings("ImmutableEnumChecker") // Made by toUnmodifiableMap.
  private final Map<String, String> byFoldedName;

  ProtocolKeys(String... names) {
    byFoldedName =
        Stream.of(names).collect(Collectors.toUnmodifiableMap(ProtocolKeys::fold, name -> name));
  }

  void check(@Nullable JsonValue object, Direction direction) throws UnreadableException {
    if (object == null || !object.isObject()) {
      return;
    }
    for (JsonValue member : object.children()) {
      String key = requireNonNull(member.key());
      String proper = byFoldedName.get(fold(key));
      if (proper != null && !proper.equals(key)) {
        throw UnreadableException.malformed(
            direction, "a key is another spelling of \"" + proper + "\"");
      }
    }
  }

  /** Whether a lax parser would find this key in the object. */
  static boolean mayHold(JsonValue object, String lowerCaseKey) {
    for (JsonValue member : object.children()) {
      if (fold(requireNonNull(member.key())).equals(lowerCaseKey)) {
        return true;
      }
    }
    return false;
  }

  // Through upper case, so that the long s and the dotless i fold as they do in those parsers.
  static String fold(String name) {
    int nul = name.indexOf('\0');
    return (nul < 0 ? name : name.substring(0, nul))
        .toUpperCase(Locale.ROOT)
        .toLowerCase(Locale.ROOT);
  }
}
