package dev.sluice.extproc;

import static java.util.Objects.requireNonNull;

import io.envoyproxy.envoy.service.ext_proc.v3.ProcessingRequest;
import io.envoyproxy.envoy.service.ext_proc.v3.ProcessingResponse;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import io.grpc.SynchronizationContext;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One ext_proc gRPC stream: its threading, its flow control and how it ends.
 *
 * <p>All state is confined to {@link #context}, which runs tasks one at a time on whichever thread
 * brings them: an event loop, a worker or Redis's. One message is worked on at a time, and the next
 * is asked for only while Envoy takes our replies, so a slow reader stalls its own stream alone.
 *
 * <p>Envoy takes an OK status to mean "carry on without me". So the stream ends with OK only when
 * nothing is left to read, and with an error otherwise.
 */
final class ProcessorStream extends ServerCall.Listener<ProcessingRequest> {
  private static final Logger LOG = LoggerFactory.getLogger(ProcessorStream.class);

  private final Services services;
  private final ServerCall<ProcessingRequest, ProcessingResponse> call;
  private final Metadata metadata;
  private final SynchronizationContext context =
      new SynchronizationContext((thread, error) -> fail(error));

  /** What came while a message was being worked on. */
  private final Queue<Runnable> waiting = new ArrayDeque<>(2);

  private final Patience patience;
  private @Nullable Conversation conversation;
  private @Nullable Future<?> headerTimer;
  private boolean busy;
  private boolean awaitingMessage;
  private boolean refused;
  private boolean closed;
  private volatile boolean stalled;

  ProcessorStream(
      Services services,
      ServerCall<ProcessingRequest, ProcessingResponse> call,
      Metadata metadata) {
    this.services = services;
    this.call = call;
    this.metadata = metadata;
    this.patience = new Patience(metadata, System::nanoTime, this::sendWhileBusy);
    services.metrics().streamOpened();
    call.sendHeaders(new Metadata());
    awaitingMessage = true;
    call.request(1);
  }

  @Override
  public void onMessage(ProcessingRequest message) {
    inTurn(() -> receive(message));
  }

  @Override
  public void onReady() {
    // This is called from inside a flush. Reading on from there would write a window update that
    // gRPC never flushes, and Envoy would wait for it for ever.
    if (stalled) {
      stalled = false;
      services.timers().execute(() -> context.execute(this::proceed));
    }
  }

  @Override
  public void onHalfClose() {
    context.execute(this::hangUp);
    inTurn(
        () -> {
          boolean finished = refused || (conversation != null && conversation.isFinished());
          close(
              finished
                  ? Status.OK
                  : Status.ABORTED.withDescription("the exchange was not read to its end"));
        });
  }

  /** A reset is how Envoy normally ends a stream. */
  @Override
  public void onCancel() {
    onComplete();
  }

  @Override
  public void onComplete() {
    context.execute(() -> closed = true);
    context.execute(this::hangUp);
    inTurn(this::release);
  }

  private void inTurn(Runnable task) {
    context.execute(
        () -> {
          waiting.add(task);
          proceed();
        });
  }

  private void proceed() {
    while (!busy && !waiting.isEmpty()) {
      try {
        waiting.remove().run();
      } catch (RuntimeException | Error e) {
        fail(e);
      }
    }
    if (!busy && !closed && !awaitingMessage && envoyKeepsUp()) {
      awaitingMessage = true;
      call.request(1);
    }
  }

  private boolean envoyKeepsUp() {
    if (call.isReady()) {
      return true;
    }
    stalled = true;
    // It may have caught up just before the flag was set.
    return call.isReady();
  }

  private void receive(ProcessingRequest message) {
    awaitingMessage = false;
    if (closed || refused || (conversation != null && conversation.isAnswered())) {
      return;
    }
    if (conversation == null) {
      String fix = EnvoySettings.problemWith(message);
      if (fix != null) {
        refused = true;
        send(Conversation.refusal(services, fix));
        return;
      }
      conversation = begin(message);
    }
    patience.messageCame();
    CompletableFuture<Runnable> replies = conversation.receive(message);
    if (replies.isDone()) {
      reply(replies);
      return;
    }
    busy = true;
    var unused =
        replies.whenComplete(
            (done, error) ->
                context.execute(
                    () -> {
                      busy = false;
                      try {
                        reply(replies);
                      } finally {
                        context.execute(this::proceed);
                      }
                    }));
  }

  private Conversation begin(ProcessingRequest first) {
    Conversation begun = new Conversation(services, metadata, first, this::send, this::inTurn);
    if (begun.isTimed()) {
      begun.line().limitWaits(patience::grant);
    }
    begun
        .line()
        .onCut(
            cause ->
                inTurn(
                    () -> {
                      if (!closed) {
                        begun.cut(cause);
                      }
                    }));
    return begun;
  }

  private void sendWhileBusy(ProcessingResponse.Builder reply) {
    context.execute(
        () -> {
          if (busy) {
            send(reply);
          }
        });
  }

  /** At once, since a message that waits for a person would otherwise keep its turn. */
  private void hangUp() {
    if (conversation != null) {
      conversation.line().hangUp();
    }
  }

  private void reply(CompletableFuture<Runnable> replies) {
    replies.join().run();
    Conversation current = requireNonNull(conversation);
    Duration wait = current.headerWait();
    if (wait != null && headerTimer == null) {
      headerTimer =
          services
              .timers()
              .schedule(
                  () -> inTurn(current::stopWaitingForFirstEvent),
                  wait.toNanos(),
                  TimeUnit.NANOSECONDS);
    }
  }

  private void send(ProcessingResponse.Builder reply) {
    if (!closed) {
      call.sendMessage(reply.build());
    }
  }

  private void fail(Throwable error) {
    if (!closed) {
      LOG.error("Ending an exchange after an internal error", error);
      services.metrics().streamFailed();
      close(Status.INTERNAL.withDescription("Sluice could not inspect this exchange"));
    }
  }

  private void close(Status status) {
    if (!closed) {
      closed = true;
      call.close(status, new Metadata());
    }
  }

  private void release() {
    services.metrics().streamClosed();
    if (headerTimer != null) {
      headerTimer.cancel(false);
    }
    if (conversation != null) {
      conversation.close();
    }
  }
}
