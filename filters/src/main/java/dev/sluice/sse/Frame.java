package dev.sluice.sse;

/** A piece of an event stream. Every byte of the stream is in one frame, unless it is skipped. */
public sealed interface Frame {
  /** Bytes that mean nothing: a byte-order mark, or line ends between events. */
  @SuppressWarnings("ArrayRecordComponent") // Frames are passed on, never compared.
  record Filler(byte[] bytes) implements Frame {}

  /** An event with its blank line, or a comment line that stands between events. */
  record Whole(SseEvent event) implements Frame {}

  /**
   * An event that passed the size limit. The framer skips the rest of it.
   *
   * @param stub an event with just the id that came within the limit, if one did
   */
  record Oversized(SseEvent stub) implements Frame {}
}
