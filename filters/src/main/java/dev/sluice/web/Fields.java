package dev.sluice.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Bytes;
import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.http.Direction;
import dev.sluice.json.JsonStrings;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.policy.MessageLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The texts of a body, each under its name, as JSON for the filters. A name is scanned too, and is
 * a finding's context and path.
 */
final class Fields {
  private static final int MOST_NAMED = 10_000;
  private static final int LONGEST_NAME = 256;
  private static final int TIMES_THE_LIMIT = 2;
  private static final int LEAST_ROOM = 1 << 20;

  /** Each text is kept as a JSON string in UTF-8, the form in which it is scanned. */
  private final Map<String, List<byte[]>> byName = new LinkedHashMap<>();

  /** What has no room under a name of its own. */
  private final StringBuilder rest = new StringBuilder();

  private final Direction direction;
  private long room;
  private int named;

  /** A body can be made so that its readings are many times its size, so they have a limit too. */
  Fields(Direction direction, MessageLimits limits) {
    this.direction = direction;
    this.room = Math.max(LEAST_ROOM, TIMES_THE_LIMIT * (long) limits.maxBytes());
  }

  /** How many bytes are left. Once that is negative, nothing more is kept. */
  long room() {
    return room;
  }

  void add(String name, String text) {
    long size = quotedSize(text);
    if (size > room) {
      room = -1;
    } else if (named == MOST_NAMED || name.length() > LONGEST_NAME) {
      rest.append(name).append('=').append(text).append('\n');
      room -= quotedSize(name) + size;
    } else {
      // Names that differ only in lone surrogates would be one key in UTF-8.
      keep(new String(name.getBytes(UTF_8), UTF_8), text);
    }
  }

  private void keep(String key, String text) {
    byte[] quoted = quoted(text);
    List<byte[]> texts = byName.computeIfAbsent(key, unused -> new ArrayList<>(1));
    if (texts.isEmpty() || !Arrays.equals(texts.get(texts.size() - 1), quoted)) {
      texts.add(quoted);
      room -= quoted.length;
      named++;
    }
  }

  Payload toPayload(int size) throws UnreadableException {
    if (room < 0) {
      throw UnreadableException.refused(tooMuch());
    }
    if (!rest.isEmpty()) {
      keep("(rest)", rest.toString());
    }
    List<byte[]> json = new ArrayList<>(List.of(utf8("{")));
    byName.forEach((name, texts) -> write(JsonStrings.quote(name), texts, json));
    json.add(utf8("}"));
    return Payload.ofParts(Bytes.concat(json.toArray(byte[][]::new)), direction, size);
  }

  private Cause tooMuch() {
    String problem = " yields more text than can be scanned (limits.max_message_size)";
    return direction == Direction.REQUEST
        ? new Cause(BlockReason.DATA_BUDGET, "the request" + problem).withStatus(413)
        : new Cause(BlockReason.RESPONSE_SIZE, "the response" + problem);
  }

  private static void write(String key, List<byte[]> texts, List<byte[]> json) {
    json.add(utf8((json.size() > 1 ? "," : "") + key + ":"));
    if (texts.size() == 1) {
      json.add(texts.get(0));
      return;
    }
    // A string in an array has no key, so each repeats it.
    String before = "[{";
    for (byte[] text : texts) {
      json.add(utf8(before + key + ":"));
      json.add(text);
      before = "},{";
    }
    json.add(utf8("}]"));
  }

  /** About what it takes as JSON, known before any room is spent on it. */
  private static long quotedSize(String text) {
    long size = text.length();
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c < ' ' || c == '"' || c == '\\') {
        size += "\b\t\n\f\r\"\\".indexOf(c) >= 0 ? 1 : 5;
      }
    }
    return size;
  }

  private static byte[] quoted(String text) {
    return utf8(JsonStrings.quote(text));
  }

  private static byte[] utf8(String text) {
    return text.getBytes(UTF_8);
  }
}
