package dev.sluice.sse;

import dev.sluice.http.Bytes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts an event stream into frames, the same ones wherever its chunks end. Not thread-safe.
 *
 * <p>An event is complete at the CR of a final CRLF, since nothing says that an LF will follow.
 * That LF is then filler.
 */
public final class SseFramer {
  private static final byte[] BOM = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

  private enum State {
    STREAM_START,
    BETWEEN_EVENTS,
    IN_COMMENT,
    IN_EVENT
  }

  private final int maxBytes;
  private final Bytes pending = new Bytes();
  private State state = State.STREAM_START;
  private boolean skipping;
  private boolean lineIsEmpty = true;
  private boolean afterCr;
  private byte[] input = Bytes.NONE;
  private int position;

  public SseFramer(int maxBytes) {
    this.maxBytes = maxBytes;
  }

  /** Gives the next chunk, once {@link #next} has returned null. */
  public void offer(byte[] chunk) {
    input = chunk;
    position = 0;
  }

  /** The next frame, or null if more bytes are needed. */
  public @Nullable Frame next() {
    while (position < input.length) {
      Frame frame =
          switch (state) {
            case STREAM_START -> readBom();
            case BETWEEN_EVENTS -> readLineEnds();
            case IN_COMMENT, IN_EVENT -> readFrame();
          };
      if (frame != null) {
        return frame;
      }
    }
    offer(Bytes.NONE);
    return null;
  }

  /**
   * At the end of the stream, the event that never got its blank line. The standard discards it,
   * but some clients do not.
   */
  public @Nullable Frame finish() {
    return pending.size() == 0 ? null : new Frame.Whole(new SseEvent(pending.take()));
  }

  public int pendingBytes() {
    return pending.size();
  }

  private @Nullable Frame readBom() {
    if (input[position] != BOM[pending.size()]) {
      lineIsEmpty = pending.size() == 0;
      state = lineIsEmpty ? State.BETWEEN_EVENTS : State.IN_EVENT;
      return null;
    }
    if (pending.add(input, position, ++position).size() < BOM.length) {
      return null;
    }
    state = State.BETWEEN_EVENTS;
    return new Frame.Filler(pending.take());
  }

  private @Nullable Frame readLineEnds() {
    int start = position;
    while (position < input.length && isLineEnd(input[position])) {
      position++;
    }
    if (position > start) {
      return new Frame.Filler(Arrays.copyOfRange(input, start, position));
    }
    state = input[position] == ':' ? State.IN_COMMENT : State.IN_EVENT;
    return null;
  }

  private @Nullable Frame readFrame() {
    int start = position;
    boolean complete = seekFrameEnd();
    if (complete) {
      state = State.BETWEEN_EVENTS;
    }
    Frame frame = null;
    if (!skipping) {
      int room = maxBytes - pending.size();
      if (position - start > room) {
        skipping = true;
        frame =
            new Frame.Oversized(
                new SseEvent(pending.add(input, start, start + room).take()).stub());
      } else {
        pending.add(input, start, position);
        frame = complete ? new Frame.Whole(new SseEvent(pending.take())) : null;
      }
    }
    skipping &= !complete;
    return frame;
  }

  private boolean seekFrameEnd() {
    byte[] bytes = input;
    while (position < bytes.length) {
      int end = position;
      while (end < bytes.length && !isLineEnd(bytes[end])) {
        end++;
      }
      if (end > position) {
        lineIsEmpty = false;
        afterCr = false;
        position = end;
        continue;
      }
      boolean cr = bytes[position++] == '\r';
      boolean endsCrLf = afterCr && !cr;
      afterCr = cr;
      if (!endsCrLf && (lineIsEmpty || state == State.IN_COMMENT)) {
        return true;
      }
      lineIsEmpty = true;
    }
    return false;
  }

  static boolean isLineEnd(byte b) {
    return b == '\n' || b == '\r';
  }
}
