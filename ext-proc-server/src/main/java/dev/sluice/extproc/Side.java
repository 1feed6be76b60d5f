package dev.sluice.extproc;

import dev.sluice.http.Direction;
import io.envoyproxy.envoy.extensions.filters.http.ext_proc.v3.ProcessingMode.BodySendMode;
import io.envoyproxy.envoy.service.ext_proc.v3.ProcessingResponse;
import java.util.function.Consumer;

/** How far one direction of a {@link Conversation} has come. */
final class Side {
  enum State {
    AWAITING_HEADERS,
    IN_BODY,
    /** The engine has seen the whole body. Trailers may follow. */
    ENDED
  }

  final Direction direction;
  final Replies replies;

  /** Whether Envoy keeps the bytes to itself. */
  final boolean unseen;

  State state = State.AWAITING_HEADERS;

  Side(Direction direction, BodySendMode mode, Consumer<ProcessingResponse.Builder> out) {
    this.direction = direction;
    this.replies = new Replies(direction, EnvoySettings.delivery(mode), out);
    this.unseen = mode == BodySendMode.NONE;
  }

  boolean isOver() {
    return state == State.ENDED || (unseen && state == State.IN_BODY);
  }
}
