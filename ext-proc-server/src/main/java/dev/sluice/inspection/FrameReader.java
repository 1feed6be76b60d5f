package dev.sluice.inspection;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.sluice.filter.Origin;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Cuts a request's body into frames. Each is a line of JSON, and then {@code size} bytes. */
final class FrameReader {
  /** For a line, and again for the bytes after it. */
  static final int MOST_BYTES = 256 << 10;

  private static final ObjectReader JSON =
      new ObjectMapper().reader().with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private final ByteBuf unread = Unpooled.buffer();

  /** A line whose bytes have not all come. */
  private @Nullable JsonNode line;

  void offer(ByteBuf bytes) {
    unread.discardSomeReadBytes().writeBytes(bytes);
  }

  /** Whether enough is here to yield a frame or an error, so that reading can pause. */
  boolean isFull() {
    return unread.readableBytes() > 2 * MOST_BYTES;
  }

  boolean isInsideFrame() {
    return line != null || unread.isReadable();
  }

  /** Null if more bytes are needed. */
  @Nullable Frame next() throws BadFrameException {
    JsonNode fields = line == null ? readLine() : line;
    if (fields == null) {
      return null;
    }
    int size = size(fields);
    if (unread.readableBytes() < size) {
      line = fields;
      return null;
    }
    line = null;
    byte[] bytes = new byte[size];
    unread.readBytes(bytes);
    boolean end = end(fields);
    return switch (text(fields, "type")) {
      case "request" -> new Frame.Request(origin(fields), headers(fields, ":path"), end);
      case "response" -> new Frame.Response(headers(fields, ":status"), end);
      case "request_body" -> new Frame.Body(Direction.REQUEST, bytes, end);
      case "response_body" -> new Frame.Body(Direction.RESPONSE, bytes, end);
      default ->
          throw new BadFrameException(
              "type: expected request, request_body, response or response_body");
    };
  }

  private @Nullable JsonNode readLine() throws BadFrameException {
    int length = unread.bytesBefore((byte) '\n');
    if ((length < 0 ? unread.readableBytes() : length) > MOST_BYTES) {
      throw new BadFrameException("a frame's line is longer than " + MOST_BYTES + " bytes");
    }
    if (length < 0) {
      return null;
    }
    try {
      // By way of a string, because a header's value need not be valid UTF-8.
      return JSON.readTree(unread.readCharSequence(length + 1, UTF_8).toString());
    } catch (JsonProcessingException e) {
      throw new BadFrameException("a frame must start with one line of JSON");
    }
  }

  private static int size(JsonNode fields) throws BadFrameException {
    JsonNode size = fields.path("size");
    if (size.isMissingNode()) {
      return 0;
    }
    if (!text(fields, "type").endsWith("_body")) {
      throw new BadFrameException("size: only request_body and response_body carry bytes");
    }
    if (!size.isInt() || size.intValue() < 0 || size.intValue() > MOST_BYTES) {
      throw new BadFrameException("size: expected a number from 0 to " + MOST_BYTES);
    }
    return size.intValue();
  }

  private static boolean end(JsonNode fields) throws BadFrameException {
    JsonNode end = fields.path("end");
    if (!end.isMissingNode() && !end.isBoolean()) {
      throw new BadFrameException("end: expected true or false");
    }
    return end.booleanValue();
  }

  private static Origin origin(JsonNode fields) throws BadFrameException {
    return new Origin(
        text(fields, "policy"),
        text(fields, "route"),
        text(fields, "server"),
        text(fields, "client_address"),
        text(fields, "peer"));
  }

  private static Headers headers(JsonNode fields, String needed) throws BadFrameException {
    Headers headers = new Headers();
    for (Map.Entry<String, JsonNode> header : fields.path("headers").properties()) {
      if (!header.getValue().isTextual()) {
        throw new BadFrameException("headers: expected a string for each name");
      }
      headers.add(header.getKey(), header.getValue().textValue());
    }
    if (headers.get(needed) == null) {
      throw new BadFrameException("headers: expected an object with " + needed);
    }
    return headers;
  }

  // A value of the wrong type must not read as "not set": for a policy, that means the default.
  private static String text(JsonNode fields, String name) throws BadFrameException {
    JsonNode value = fields.path(name);
    if (!value.isMissingNode() && !value.isTextual()) {
      throw new BadFrameException(name + ": expected a string");
    }
    return value.asText();
  }
}
