package dev.sluice.extproc;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.sluice.block.Cause;
import dev.sluice.engine.Delivery;
import dev.sluice.engine.Engine;
import dev.sluice.engine.Inspection;
import dev.sluice.engine.Step;
import dev.sluice.engine.Witness;
import dev.sluice.extproc.Side.State;
import dev.sluice.filter.Line;
import dev.sluice.filter.Origin;
import dev.sluice.http.Bytes;
import dev.sluice.http.Direction;
import dev.sluice.http.HeaderEdits;
import dev.sluice.http.Headers;
import io.envoyproxy.envoy.service.ext_proc.v3.HttpBody;
import io.envoyproxy.envoy.service.ext_proc.v3.HttpHeaders;
import io.envoyproxy.envoy.service.ext_proc.v3.HttpTrailers;
import io.envoyproxy.envoy.service.ext_proc.v3.ProcessingRequest;
import io.envoyproxy.envoy.service.ext_proc.v3.ProcessingResponse;
import io.grpc.Metadata;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The ext_proc messages of one HTTP exchange, turned into calls on the engine and back.
 *
 * <p>Each direction has its own state, since a response can begin before its request ends. {@link
 * ProcessorStream} makes one call at a time, and runs the returned replies before the next.
 */
final class Conversation {
  private final Services services;
  private final Consumer<ProcessingResponse.Builder> out;
  private final Executor inTurn;
  private final Inspection inspection;
  private final Headers requestHeaders;
  private final Side request;
  private final Side response;
  private final DecisionMetadata decisions = new DecisionMetadata();
  private boolean answered;
  private @Nullable Parting parting;

  /** Begins with a first message in which {@link EnvoySettings} found no problem. */
  Conversation(
      Services services,
      Metadata metadata,
      ProcessingRequest first,
      Consumer<ProcessingResponse.Builder> out,
      Executor inTurn) {
    this.services = services;
    this.inTurn = inTurn;
    this.out = out;
    request =
        new Side(Direction.REQUEST, first.getProtocolConfig().getRequestBodyMode(), this::send);
    response =
        new Side(Direction.RESPONSE, first.getProtocolConfig().getResponseBodyMode(), this::send);
    Origin origin = EnvoyFacts.origin(EnvoyFacts.policyIn(metadata), first);
    if (origin.clientAddress().isEmpty()) {
      services.settings().advise(EnvoySettings.NO_ADDRESS);
    }
    requestHeaders = EnvoyFacts.headers(first.getRequestHeaders().getHeaders());
    inspection =
        services
            .engine()
            .open(origin, requestHeaders, request.replies.delivery(), response.replies.delivery());
    inspection
        .exchange()
        .visit()
        .note(
            Witness.CARRIER,
            name -> metadata.get(Metadata.Key.of(name, Metadata.ASCII_STRING_MARSHALLER)));
    if (EnvoySettings.carriesTunnels(first.getProtocolConfig())) {
      inspection.carryTunnel();
    } else if (inspection.asksForTunnel()) {
      services.settings().advise(EnvoySettings.TUNNEL_MODES);
    }
  }

  /** Refuses an exchange. An error status would not do: Envoy may be set to fail open on those. */
  static ProcessingResponse.Builder refusal(Services services, String fix) {
    services.settings().refused(fix);
    services.metrics().streamRefused();
    return Replies.immediate(Engine.gatewayRefusal());
  }

  /** Works on a message. The result sends the replies, and must be run on the stream's context. */
  CompletableFuture<Runnable> receive(ProcessingRequest message) {
    return switch (message.getRequestCase()) {
      case REQUEST_HEADERS -> onHeaders(request, message.getRequestHeaders());
      case RESPONSE_HEADERS -> onHeaders(response, message.getResponseHeaders());
      case REQUEST_BODY -> onBody(request, message.getRequestBody());
      case RESPONSE_BODY -> onBody(response, message.getResponseBody());
      case REQUEST_TRAILERS -> onTrailers(request, message.getRequestTrailers());
      case RESPONSE_TRAILERS -> onTrailers(response, message.getResponseTrailers());
      case REQUEST_NOT_SET ->
          throw new IllegalStateException("an ext_proc message of unknown kind");
    };
  }

  private CompletableFuture<Runnable> onHeaders(Side side, HttpHeaders headers) {
    require(side.state == State.AWAITING_HEADERS, "headers came twice");
    boolean end = headers.getEndOfStream();
    side.state = end ? State.ENDED : State.IN_BODY;
    Headers received = side == request ? requestHeaders : EnvoyFacts.headers(headers.getHeaders());
    CompletableFuture<Step> step =
        side == request
            ? inspection.requestHeaders(end)
            : completedFuture(inspection.responseHeaders(received, end || side.unseen));
    if (side == response
        && side.replies.delivery() == Delivery.WHOLE
        && inspection.responseHeaderWait() != null) {
      services.settings().advise(EnvoySettings.HELD_EVENTS);
    }
    return carryOut(step, forward -> side.replies.toHeaders(forward, received));
  }

  private CompletableFuture<Runnable> onBody(Side side, HttpBody body) {
    if (side.state == State.AWAITING_HEADERS) {
      return completedFuture(() -> refuse(EnvoySettings.headersSkipped(side.direction)));
    }
    require(side.state == State.IN_BODY, "a body went on after its end");
    side.replies.noteBody();
    if (parting != null) {
      return completedFuture(parting::proceed);
    }
    long start = System.nanoTime();
    byte[] chunk = body.getBody().toByteArray();
    boolean endOfStream = body.getEndOfStream();
    // A buffered body is whole even when trailers keep it from saying so.
    return carryOut(
            judge(side, chunk, endOfStream || side.replies.delivery() == Delivery.WHOLE),
            step -> {
              boolean cutOff =
                  side == response
                      && side.replies.delivery() == Delivery.DUPLEX
                      && inspection.isResponseCutOff();
              answered |= cutOff;
              side.replies.toBody(step, chunk, endOfStream || cutOff);
            })
        .whenComplete(
            (replies, error) -> {
              // A person's time is not Sluice's.
              if (!line().takeWait()) {
                services.metrics().processed(side.direction, System.nanoTime() - start);
              }
            });
  }

  private CompletableFuture<Runnable> onTrailers(Side side, HttpTrailers trailers) {
    if (side.state == State.AWAITING_HEADERS) {
      return completedFuture(() -> refuse(EnvoySettings.headersSkipped(side.direction)));
    }
    if (parting != null) {
      return completedFuture(parting::proceed);
    }
    HeaderEdits edits =
        inspection.trailers(side.direction, EnvoyFacts.headers(trailers.getTrailers()));
    if (side.state == State.ENDED) {
      return completedFuture(() -> side.replies.toTrailers(edits));
    }
    return carryOut(
        judge(side, Bytes.NONE, true),
        step -> {
          if (side.replies.delivery() == Delivery.DUPLEX) {
            side.replies.stream(step, false);
          } else if (step.body().length > 0) {
            refuse(EnvoySettings.trailersAfterHeldBytes(side.direction));
            return;
          }
          side.replies.toTrailers(edits);
        });
  }

  private CompletableFuture<Step> judge(Side side, byte[] chunk, boolean end) {
    side.state = end ? State.ENDED : State.IN_BODY;
    if (!inspection.isHeavy(side.direction, chunk.length)) {
      return inspection.body(side.direction, chunk, end);
    }
    return completedFuture(chunk)
        .thenComposeAsync(bytes -> inspection.body(side.direction, bytes, end), services.workers());
  }

  private CompletableFuture<Runnable> carryOut(
      CompletableFuture<Step> future, Consumer<Step.Forward> forward) {
    return future.thenApply(step -> () -> carryOut(step, forward));
  }

  private void carryOut(Step step, Consumer<Step.Forward> forward) {
    if (step instanceof Step.Reply reply) {
      answered = true;
      send(Replies.immediate(reply));
    } else if (step instanceof Step.Farewell farewell) {
      Runnable reset = () -> carryOut(Parting.RESET, forward);
      parting = new Parting(farewell, request.replies, response.replies, this::later, reset);
    } else {
      forward.accept((Step.Forward) step);
    }
  }

  private void later(Duration delay, Runnable task) {
    var unused =
        services.timers().schedule(() -> inTurn.execute(task), delay.toNanos(), NANOSECONDS);
  }

  Line line() {
    return inspection.exchange().visit().line();
  }

  /** Whether Envoy's timer runs while a request is judged. */
  boolean isTimed() {
    return request.replies.delivery() != Delivery.DUPLEX;
  }

  /** Ends the exchange, though Envoy has asked nothing. */
  void cut(Cause cause) {
    if (answered
        || parting != null
        || (request.state == State.ENDED && response.state == State.ENDED)) {
      return;
    }
    carryOut(
        inspection.cut(cause, response.state == State.IN_BODY && !response.unseen),
        last -> {
          answered = true;
          response.replies.stream(last, true);
        });
  }

  private void refuse(String fix) {
    answered = true;
    out.accept(refusal(services, fix));
  }

  /** How long the response headers may still be held, if they are held for a first event. */
  @Nullable Duration headerWait() {
    return response.state == State.IN_BODY && response.replies.holdsHeaders() && !answered
        ? inspection.responseHeaderWait()
        : null;
  }

  void stopWaitingForFirstEvent() {
    if (headerWait() != null) {
      response.replies.stream((Step.Forward) inspection.releaseResponseHeaders(), false);
    }
  }

  /** Whether Envoy has been told to end the exchange. What it had already sent needs no reply. */
  boolean isAnswered() {
    return answered;
  }

  /** Whether no byte is left that Envoy could pass on unread. */
  boolean isFinished() {
    return answered || (request.isOver() && response.isOver());
  }

  void close() {
    inspection.close();
  }

  private void send(ProcessingResponse.Builder reply) {
    decisions.describe(inspection, request.state == State.ENDED, reply);
    out.accept(reply);
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalStateException(otherwise);
    }
  }
}
