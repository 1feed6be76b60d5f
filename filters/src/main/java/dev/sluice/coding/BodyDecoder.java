package dev.sluice.coding;

import java.nio.ByteBuffer;

/** Keeps the life cycle of a body, so that no stage is fed after a stop, a failure or a close. */
final class BodyDecoder implements Decoder {
  private enum State {
    EMPTY,
    DECODING,
    STOPPED,
    FAILED
  }

  private final Stage stage;
  private State state = State.EMPTY;
  private boolean closed;

  BodyDecoder(Stage stage) {
    this.stage = stage;
  }

  @Override
  public void decode(byte[] chunk, Sink sink) throws DecodingException {
    checkUsable();
    if (state == State.STOPPED || chunk.length == 0) {
      return;
    }
    // Stands if the stage or the sink throws: either way, the rest of this chunk is lost.
    state = State.FAILED;
    boolean wanted =
        stage.decode(
            ByteBuffer.wrap(chunk), (piece, length) -> sink.accept(piece, 0, length) && !closed);
    state = wanted ? State.DECODING : State.STOPPED;
  }

  @Override
  public void finish() throws DecodingException {
    checkUsable();
    if (state == State.DECODING && !stage.isComplete()) {
      state = State.FAILED;
      throw new DecodingException("the compressed body is cut short");
    }
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      stage.close();
    }
  }

  private void checkUsable() throws DecodingException {
    if (closed) {
      throw new IllegalStateException("the decoder is closed");
    }
    if (state == State.FAILED) {
      throw new DecodingException("an earlier part of the body could not be decoded");
    }
  }
}
