package dev.sluice.coding;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;

/** The gzip coding: one or more members, each checked against its trailer. */
final class GzipStage implements Stage {
  private enum State {
    BETWEEN_MEMBERS,
    HEADER,
    DATA,
    TRAILER
  }

  private final Inflation inflation = new Inflation(/* bare= */ true);
  private final CRC32 crc = new CRC32();
  private final ByteBuffer trailer = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
  private GzipHeader header = new GzipHeader();
  private State state = State.HEADER;

  @Override
  public boolean decode(ByteBuffer input, Output output) throws DecodingException {
    Output summing =
        (piece, length) -> {
          crc.update(piece, 0, length);
          return output.write(piece, length);
        };
    while (input.hasRemaining()) {
      switch (state) {
        case BETWEEN_MEMBERS -> startMember();
        case HEADER -> state = header.read(input) ? State.DATA : State.HEADER;
        case DATA -> {
          if (!inflation.inflate(input, summing)) {
            return false;
          }
          state = inflation.isFinished() ? State.TRAILER : State.DATA;
        }
        case TRAILER -> {
          if (!trailer.put(input.get()).hasRemaining()) {
            endMember();
          }
        }
      }
    }
    return true;
  }

  private void startMember() {
    header = new GzipHeader();
    inflation.reset();
    crc.reset();
    trailer.clear();
    state = State.HEADER;
  }

  private void endMember() throws DecodingException {
    if (trailer.getInt(0) != (int) crc.getValue()) {
      throw new DecodingException("the gzip data does not match its checksum");
    }
    if (trailer.getInt(4) != (int) inflation.bytesWritten()) {
      throw new DecodingException("the gzip data does not match its stated length");
    }
    state = State.BETWEEN_MEMBERS;
  }

  @Override
  public boolean isComplete() {
    return state == State.BETWEEN_MEMBERS;
  }

  @Override
  public void close() {
    inflation.close();
  }
}
