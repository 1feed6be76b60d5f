package dev.sluice.inspection;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.sluice.block.Cause;
import dev.sluice.engine.Step;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.LastHttpContent;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One call of the endpoint, and so one exchange: its flow control, its timers and how it ends.
 *
 * <p>All state is confined to the channel's event loop. One frame is worked on at a time, and only
 * while the gateway takes our answers, so a slow reader stalls its own connection alone.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel.
final class InspectionCall {
  /** Lets a gateway tell a quiet stream, or a slow verdict, from a Sluice that is gone. */
  static final Duration SIGN_OF_LIFE = Duration.ofSeconds(1);

  static final Duration IDLE_LIMIT = Duration.ofHours(1);

  private static final Logger LOG = LoggerFactory.getLogger(InspectionCall.class);

  private final Services services;
  private final Channel channel;
  private final Runnable onFinished;
  private final FrameReader frames = new FrameReader();
  private final Conversation conversation;
  private final Future<?> ticker;
  private @Nullable Future<?> headerTimer;
  private @Nullable Cause cutFor;
  private Duration idle = Duration.ZERO;
  private boolean holdsHeaders;
  private boolean headersDue;
  private boolean inputEnded;
  private boolean replied;
  private boolean proceeding;
  private boolean busy;
  private boolean closed;

  /** Runs {@code onFinished} if the call ends well, which leaves the connection fit for another. */
  InspectionCall(Services services, Channel channel, Runnable onFinished) {
    this.services = services;
    this.channel = channel;
    this.onFinished = onFinished;
    conversation =
        new Conversation(services, cause -> channel.eventLoop().execute(() -> cut(cause)));
    long period = SIGN_OF_LIFE.toMillis();
    ticker = channel.eventLoop().scheduleWithFixedDelay(this::tick, period, period, MILLISECONDS);
    services.metrics().streamOpened();
  }

  void receive(HttpContent content) {
    // After a reply, what the gateway had already sent needs no answer.
    if (!replied && !closed) {
      frames.offer(content.content());
    }
    inputEnded = content instanceof LastHttpContent;
    proceed();
  }

  void proceed() {
    // A flush can change the channel's writability, and so lead back here.
    if (proceeding) {
      return;
    }
    proceeding = true;
    try {
      boolean more = true;
      while (more && !closed && !busy && channel.isWritable()) {
        more = takeNext();
      }
    } catch (BadFrameException e) {
      services.metrics().streamRefused();
      abort(requireNonNull(e.getMessage()));
    } catch (RuntimeException | Error e) {
      fail(e);
    }
    proceeding = false;
    channel.config().setAutoRead(closed || replied || !frames.isFull());
  }

  private void cut(Cause cause) {
    cutFor = cause;
    proceed();
  }

  private boolean takeNext() throws BadFrameException {
    Step last = cutFor == null || replied ? null : conversation.cut(cutFor);
    if (last != null) {
      answer(last, true);
      return true;
    }
    if (headersDue && holdsHeaders && !replied && conversation.headerWait() != null) {
      headersDue = false;
      await(completedFuture(conversation.releaseHeaders()), false);
      return true;
    }
    Frame frame = replied ? null : frames.next();
    if (frame != null) {
      idle = Duration.ZERO;
      await(conversation.receive(frame), frame.end());
      return true;
    }
    if (inputEnded) {
      if (!replied && frames.isInsideFrame()) {
        throw new BadFrameException("the body ends inside a frame");
      }
      close();
      channel.writeAndFlush(LastHttpContent.EMPTY_LAST_CONTENT);
      onFinished.run();
    }
    return false;
  }

  private void await(CompletableFuture<Step> step, boolean end) {
    if (step.isDone()) {
      answer(step.join(), end);
      return;
    }
    busy = true;
    step.whenCompleteAsync((done, error) -> resume(step, end), channel.eventLoop());
  }

  private void resume(CompletableFuture<Step> step, boolean end) {
    try {
      if (!closed) {
        answer(step.join(), end);
      }
    } catch (RuntimeException | Error e) {
      fail(e);
    }
    busy = false;
    if (closed) {
      conversation.close();
    }
    proceed();
  }

  private void answer(Step step, boolean end) {
    replied = step instanceof Step.Reply;
    holdsHeaders = step instanceof Step.Forward forward && forward.holdHeaders();
    Duration wait = holdsHeaders ? conversation.headerWait() : null;
    if (wait != null && headerTimer == null) {
      headerTimer = channel.eventLoop().schedule(this::stopWaiting, wait.toMillis(), MILLISECONDS);
    }
    send(Answers.of(step, end));
  }

  private void stopWaiting() {
    headersDue = true;
    proceed();
  }

  private void tick() {
    idle = idle.plus(SIGN_OF_LIFE);
    if (idle.compareTo(IDLE_LIMIT) >= 0) {
      abort("the exchange made no progress for " + IDLE_LIMIT.toMinutes() + " minutes");
    } else if (channel.isWritable()) {
      send(Answers.signOfLife());
    }
  }

  private void send(ByteBuf bytes) {
    channel.writeAndFlush(new DefaultHttpContent(bytes));
  }

  private void fail(Throwable error) {
    LOG.error("Ending an exchange after an internal error", error);
    services.metrics().streamFailed();
    abort("Sluice could not inspect this exchange");
  }

  // Closing does not wait for the write, since a gateway that has stopped reading never takes it.
  private void abort(String message) {
    close();
    send(Answers.error(message));
    channel.writeAndFlush(LastHttpContent.EMPTY_LAST_CONTENT);
    channel.close();
  }

  void close() {
    if (closed) {
      return;
    }
    closed = true;
    ticker.cancel(false);
    if (headerTimer != null) {
      headerTimer.cancel(false);
    }
    services.metrics().streamClosed();
    conversation.hangUp();
    if (!busy) {
      conversation.close();
    }
  }
}
