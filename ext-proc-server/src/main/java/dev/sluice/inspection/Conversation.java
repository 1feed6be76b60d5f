package dev.sluice.inspection;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.Cause;
import dev.sluice.engine.Delivery;
import dev.sluice.engine.Inspection;
import dev.sluice.engine.Step;
import dev.sluice.http.Direction;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The frames of one exchange, held to their order and turned into calls on the engine. */
final class Conversation {
  private enum Stage {
    REQUEST("a request frame"),
    REQUEST_BODY("a request_body frame"),
    RESPONSE("a response frame"),
    RESPONSE_BODY("a response_body frame"),
    ENDED("no more frames");

    final String expected;

    Stage(String expected) {
      this.expected = expected;
    }
  }

  private final Services services;
  private Stage stage = Stage.REQUEST;
  private @Nullable Inspection inspection;

  private final Consumer<Cause> onCut;

  /** {@code onCut} is called on any thread. */
  Conversation(Services services, Consumer<Cause> onCut) {
    this.onCut = onCut;
    this.services = services;
  }

  /** Make the next call only once this one's future is done. */
  CompletableFuture<Step> receive(Frame frame) throws BadFrameException {
    if (frame instanceof Frame.Request request) {
      advance(Stage.REQUEST, frame.end() ? Stage.RESPONSE : Stage.REQUEST_BODY);
      inspection =
          services
              .engine()
              .open(request.origin(), request.headers(), Delivery.DUPLEX, Delivery.DUPLEX);
      inspection.exchange().visit().line().onCut(onCut);
      return inspection.requestHeaders(frame.end());
    }
    if (frame instanceof Frame.Response response) {
      advance(Stage.RESPONSE, frame.end() ? Stage.ENDED : Stage.RESPONSE_BODY);
      return completedFuture(opened().responseHeaders(response.headers(), frame.end()));
    }
    Frame.Body body = (Frame.Body) frame;
    if (body.direction() == Direction.REQUEST) {
      advance(Stage.REQUEST_BODY, frame.end() ? Stage.RESPONSE : stage);
    } else {
      advance(Stage.RESPONSE_BODY, frame.end() ? Stage.ENDED : stage);
    }
    long start = System.nanoTime();
    return judge(body)
        .whenComplete(
            (step, error) -> {
              if (!requireNonNull(inspection).exchange().visit().line().takeWait()) {
                services.metrics().processed(body.direction(), System.nanoTime() - start);
              }
            });
  }

  private CompletableFuture<Step> judge(Frame.Body body) {
    Inspection current = opened();
    if (!current.isHeavy(body.direction(), body.bytes().length)) {
      return current.body(body.direction(), body.bytes(), body.end());
    }
    return completedFuture(body.bytes())
        .thenComposeAsync(
            bytes -> current.body(body.direction(), bytes, body.end()), services.workers());
  }

  private void advance(Stage from, Stage to) throws BadFrameException {
    if (stage != from) {
      throw new BadFrameException("type: expected " + stage.expected);
    }
    stage = to;
  }

  /** How long held response headers may wait for a stream's first event, if not for ever. */
  @Nullable Duration headerWait() {
    return stage == Stage.RESPONSE_BODY ? opened().responseHeaderWait() : null;
  }

  Step releaseHeaders() {
    return opened().releaseResponseHeaders();
  }

  /** Null if the exchange is over anyway. */
  @Nullable Step cut(Cause cause) {
    return stage == Stage.ENDED ? null : opened().cut(cause, false);
  }

  /** Unlike the other methods, it may be called while a frame is worked on. */
  void hangUp() {
    if (inspection != null) {
      inspection.exchange().visit().line().hangUp();
    }
  }

  private Inspection opened() {
    return requireNonNull(inspection);
  }

  void close() {
    if (inspection != null) {
      inspection.close();
    }
  }
}
