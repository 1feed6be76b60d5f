package dev.sluice.websocket;

import java.util.Arrays;

/**
 * A whole message, or a control frame.
 *
 * @param payload unmasked, and joined from its fragments
 * @param wire its frames as they came
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Parcel(Opcode opcode, byte[] payload, byte[] wire) {
  /** The payload, but for the code of a close frame. */
  public byte[] content() {
    return opcode == Opcode.CLOSE && payload.length > 0
        ? Arrays.copyOfRange(payload, Short.BYTES, payload.length)
        : payload;
  }
}
