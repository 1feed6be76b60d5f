package dev.sluice.bench.egress;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/**
 * A WebSocket frame.
 *
 * @param flags its first byte: FIN, the reserved bits and the opcode
 * @param payload unmasked, a char for each byte
 */
record Frame(int flags, String payload) {
  private static final int FIN = 0x80;
  private static final int RSV1 = 0x40;
  private static final int CLOSE = 8;
  private static final int PING = 9;
  private static final int PONG = 10;
  private static final byte[] MASK = {0x37, 0x5a, 0x21, 0x3d};

  /** With the status 1000. */
  static final Frame GOODBYE = new Frame(FIN | CLOSE, "\u0003\u00e8");

  static Frame of(JsonNode frame) {
    String name = frame.path("opcode").asText();
    int opcode = List.of("continuation", "text", "binary").indexOf(name);
    if (opcode < 0) {
      throw new IllegalArgumentException("no carrier for the opcode " + name);
    }
    String text = frame.required("payload").asText();
    return new Frame(
        opcode
            | (frame.path("fin").asBoolean(true) ? FIN : 0)
            | (frame.path("rsv1").asBoolean() ? RSV1 : 0),
        frame.path("encoding").asText().equals("base64")
            ? new String(Base64.getDecoder().decode(text), ISO_8859_1)
            : HttpMessage.bytesOf(text));
  }

  boolean isClose() {
    return (flags & 0x0f) == CLOSE;
  }

  /** The payloads of the data messages, the last one even if it is unfinished. */
  static List<String> messages(List<Frame> frames) {
    List<String> messages = new ArrayList<>();
    boolean isOpen = false;
    for (Frame frame : frames) {
      if ((frame.flags & CLOSE) == 0) {
        messages.add((isOpen ? messages.remove(messages.size() - 1) : "") + frame.payload);
        isOpen = (frame.flags & FIN) == 0;
      }
    }
    return messages;
  }

  byte[] bytes(boolean masked) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    int length = payload.length();
    out.write(flags);
    out.write((masked ? 0x80 : 0) | (length > 0xffff ? 127 : Math.min(length, 126)));
    if (length > 0xffff) {
      out.writeLong(length);
    } else if (length >= 126) {
      out.writeShort(length);
    }
    byte[] mask = masked ? MASK : new byte[4];
    out.write(mask, 0, masked ? 4 : 0);
    for (int i = 0; i < length; i++) {
      out.write(payload.charAt(i) ^ mask[i % 4]);
    }
    return bytes.toByteArray();
  }

  /** Reads up to a close frame, or until the connection ends in any way, and answers pings. */
  static List<Frame> readAll(InputStream in, OutputStream out, boolean isClient) {
    List<Frame> frames = new ArrayList<>();
    try {
      do {
        Frame frame = read(new DataInputStream(in));
        frames.add(frame);
        if (frame.flags == (FIN | PING)) {
          out.write(new Frame(FIN | PONG, frame.payload).bytes(isClient));
        }
      } while (!frames.get(frames.size() - 1).isClose());
      return frames;
    } catch (IOException ended) {
      return frames;
    }
  }

  private static Frame read(DataInputStream in) throws IOException {
    int flags = in.readUnsignedByte();
    int second = in.readUnsignedByte();
    int stated = second & 0x7f;
    long length = stated == 127 ? in.readLong() : stated == 126 ? in.readUnsignedShort() : stated;
    byte[] mask = new byte[4];
    in.readFully(mask, 0, second == stated ? 0 : 4);
    byte[] payload = in.readNBytes(Math.toIntExact(length));
    for (int i = 0; i < payload.length; i++) {
      payload[i] = (byte) (payload[i] ^ mask[i % 4]);
    }
    return new Frame(flags, new String(payload, ISO_8859_1));
  }
}
