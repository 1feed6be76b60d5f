package dev.sluice.websocket;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.block.Block;
import dev.sluice.block.BlockReason;
import dev.sluice.http.Direction;
import dev.sluice.json.JsonStrings;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes frames of Sluice's own. */
public final class Frames {
  /** The longest payload whose length fits the first field, and the longest of a control frame. */
  static final int LONGEST_SHORT = 125;

  private static final int LONGEST_REASON = LONGEST_SHORT - Short.BYTES;
  private static final List<String> DROPPED_IN_TURN =
      List.of("receipt", "layer", "retry", "severity", "version", "request_id");

  /** RFC 6455 wants masks that the author of a payload cannot foresee. */
  private static final SecureRandom MASKS = new SecureRandom();

  private Frames() {}

  /** One final frame, masked if it goes to the server. */
  public static byte[] of(Opcode opcode, byte[] payload, Direction direction) {
    int length = payload.length;
    int lengthBytes =
        length <= LONGEST_SHORT ? 0 : length <= Character.MAX_VALUE ? Short.BYTES : Long.BYTES;
    byte[] mask = new byte[direction == Direction.REQUEST ? 4 : 0];
    ByteBuffer frame = ByteBuffer.allocate(2 + lengthBytes + mask.length + length);
    int maskBit = mask.length == 0 ? 0 : 0x80;
    frame.put((byte) (0x80 | opcode.bits));
    switch (lengthBytes) {
      case 0 -> frame.put((byte) (maskBit | length));
      case Short.BYTES -> frame.put((byte) (maskBit | 126)).putChar((char) length);
      default -> frame.put((byte) (maskBit | 127)).putLong(length);
    }
    if (mask.length == 0) {
      return frame.put(payload).array();
    }
    MASKS.nextBytes(mask);
    frame.put(mask);
    for (int i = 0; i < length; i++) {
      frame.put((byte) (payload[i] ^ mask[i & 3]));
    }
    return frame.array();
  }

  /** A close frame. Only the client is told why. */
  public static byte[] close(CloseCode code, Block block, Direction direction) {
    byte[] reason = (direction == Direction.RESPONSE ? reasonFor(block) : "").getBytes(UTF_8);
    ByteBuffer payload = ByteBuffer.allocate(Short.BYTES + reason.length);
    return of(Opcode.CLOSE, payload.putChar((char) code.number).put(reason).array(), direction);
  }

  /** Pipelock's payload, less the fields that do not fit. All of it is ASCII. */
  private static String reasonFor(Block block) {
    BlockReason reason = block.cause().reason();
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("block_reason", reason.code());
    fields.put("version", "1");
    fields.put("severity", reason.severity());
    fields.put("retry", reason.retry());
    String layer = reason.layer(block.direction());
    if (layer != null) {
      fields.put("layer", layer);
    }
    fields.put("receipt", block.receipt());
    fields.put("request_id", block.requestId());
    for (String name : DROPPED_IN_TURN) {
      if (json(fields).length() > LONGEST_REASON) {
        fields.remove(name);
      }
    }
    return json(fields);
  }

  private static String json(Map<String, String> fields) {
    return fields.entrySet().stream()
        .map(field -> JsonStrings.quote(field.getKey()) + ":" + JsonStrings.quote(field.getValue()))
        .collect(Collectors.joining(",", "{", "}"));
  }
}
