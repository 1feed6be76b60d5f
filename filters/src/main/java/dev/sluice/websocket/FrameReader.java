package dev.sluice.websocket;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Utf8;
import dev.sluice.http.Bytes;
import dev.sluice.http.Direction;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads one direction of a socket, in any chunking. A control frame between fragments comes out at
 * once, ahead of the message that it interrupts. Not thread-safe.
 */
public final class FrameReader {
  private static final int LONGEST_HEADER = 14;
  private static final int MASK_BYTES = 4;

  /** What the headers of a message's fragments may add to it. Empty ones could go on for ever. */
  private static final int HEADER_ALLOWANCE = 64 << 10;

  private static final class Unfinished {
    final Opcode opcode;
    final Bytes payload = new Bytes();
    final Bytes wire = new Bytes();

    Unfinished(Opcode opcode) {
      this.opcode = opcode;
    }
  }

  private final boolean masked;
  private final byte[] header = new byte[LONGEST_HEADER];
  private byte[] input = Bytes.NONE;
  private int at;
  private int headerSize;
  private int frameLength;
  private int frameRead;
  private @Nullable Unfinished message;

  /** What the current frame adds to. Null while its header is being read. */
  private @Nullable Unfinished target;

  public FrameReader(Direction direction) {
    masked = direction == Direction.REQUEST;
  }

  /** Takes the next chunk, once {@link #next} has returned null. */
  public void offer(byte[] chunk) {
    input = chunk;
    at = 0;
  }

  /** Null if more bytes are needed. A message past the limit is refused before it is kept. */
  public @Nullable Parcel next(int maxBytes) throws BadFrameException {
    while (target != null || readHeader(maxBytes)) {
      Unfinished current = requireNonNull(target);
      readPayload(current);
      if (frameRead < frameLength) {
        break;
      }
      target = null;
      headerSize = 0;
      if (isFinal()) {
        message = current.opcode.isControl() ? message : null;
        return checked(new Parcel(current.opcode, current.payload.take(), current.wire.take()));
      }
    }
    offer(Bytes.NONE);
    return null;
  }

  public int heldBytes() {
    return message == null ? 0 : message.payload.size();
  }

  private boolean readHeader(int maxBytes) throws BadFrameException {
    if (!fillHeader(2)) {
      return false;
    }
    Opcode opcode = checkedOpcode();
    int shortLength = header[1] & 0x7F;
    int lengthBytes = shortLength == 127 ? Long.BYTES : shortLength == 126 ? Short.BYTES : 0;
    if (!fillHeader(2 + lengthBytes + (masked ? MASK_BYTES : 0))) {
      return false;
    }
    long length = lengthBytes == 0 ? shortLength : longLength(lengthBytes);
    Unfinished current =
        opcode == Opcode.CONTINUATION ? requireNonNull(message) : new Unfinished(opcode);
    if (!opcode.isControl()) {
      int headers = current.wire.size() - current.payload.size();
      if (length > maxBytes - current.payload.size() || headers > maxBytes + HEADER_ALLOWANCE) {
        throw new BadFrameException(CloseCode.TOO_LARGE, "it is past the size limit");
      }
      message = current;
    }
    current.wire.add(header, 0, headerSize);
    target = current;
    frameLength = (int) length;
    frameRead = 0;
    return true;
  }

  private boolean fillHeader(int size) {
    while (headerSize < size && at < input.length) {
      header[headerSize++] = input[at++];
    }
    return headerSize >= size;
  }

  private Opcode checkedOpcode() throws BadFrameException {
    require((header[0] & 0x70) == 0, "a frame has a reserved bit set, as a compressed one does");
    require(
        (header[1] < 0) == masked, masked ? "a frame is not masked" : "a server's frame is masked");
    Opcode opcode = Opcode.of(header[0] & 0x0F);
    if (opcode == null) {
      throw new BadFrameException(CloseCode.BROKEN_FRAME, "a frame has a reserved opcode");
    }
    if (opcode.isControl()) {
      require(isFinal(), "a control frame is fragmented");
      require((header[1] & 0x7F) <= Frames.LONGEST_SHORT, "a control frame is over 125 bytes");
    } else if (opcode == Opcode.CONTINUATION) {
      require(message != null, "a fragment continues no message");
    } else {
      require(message == null, "a message begins inside another");
    }
    return opcode;
  }

  private long longLength(int bytes) throws BadFrameException {
    ByteBuffer fields = ByteBuffer.wrap(header);
    long length = bytes == Long.BYTES ? fields.getLong(2) : fields.getChar(2);
    require(
        length > (bytes == Long.BYTES ? Character.MAX_VALUE : Frames.LONGEST_SHORT),
        "a frame's length is negative, or not in its shortest form");
    return length;
  }

  private boolean isFinal() {
    return header[0] < 0;
  }

  private void readPayload(Unfinished current) {
    int end = at + Math.min(frameLength - frameRead, input.length - at);
    byte[] piece = Arrays.copyOfRange(input, at, end);
    for (int i = 0; masked && i < piece.length; i++) {
      piece[i] ^= header[headerSize - MASK_BYTES + ((frameRead + i) & 3)];
    }
    current.wire.add(input, at, end);
    current.payload.add(piece);
    frameRead += piece.length;
    at = end;
  }

  private static Parcel checked(Parcel parcel) throws BadFrameException {
    byte[] payload = parcel.payload();
    boolean close = parcel.opcode() == Opcode.CLOSE;
    require(
        !close
            || payload.length == 0
            || (payload.length > 1 && CloseCode.isForTheWire(ByteBuffer.wrap(payload).getChar())),
        "a close frame has no valid code");
    if ((close || parcel.opcode() == Opcode.TEXT) && !Utf8.isWellFormed(parcel.content())) {
      throw new BadFrameException(CloseCode.NOT_UTF8, "its text is not UTF-8");
    }
    return parcel;
  }

  private static void require(boolean condition, String otherwise) throws BadFrameException {
    if (!condition) {
      throw new BadFrameException(CloseCode.BROKEN_FRAME, otherwise);
    }
  }
}
