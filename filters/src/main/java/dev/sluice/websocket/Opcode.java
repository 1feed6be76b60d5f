package dev.sluice.websocket;

import org.jspecify.annotations.Nullable;

/** The kinds of frame. */
public enum Opcode {
  CONTINUATION(0),
  TEXT(1),
  BINARY(2),
  CLOSE(8),
  PING(9),
  PONG(10);

  private static final Opcode[] ALL = values();

  final int bits;

  Opcode(int bits) {
    this.bits = bits;
  }

  /** Null for a reserved one. */
  static @Nullable Opcode of(int bits) {
    for (Opcode opcode : ALL) {
      if (opcode.bits == bits) {
        return opcode;
      }
    }
    return null;
  }

  public boolean isControl() {
    return bits >= CLOSE.bits;
  }
}
