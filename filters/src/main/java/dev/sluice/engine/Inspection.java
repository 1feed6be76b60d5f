package dev.sluice.engine;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.Block;
import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Bytes;
import dev.sluice.http.Direction;
import dev.sluice.http.HeaderEdits;
import dev.sluice.http.Headers;
import dev.sluice.policy.Mode;
import dev.sluice.policy.Policy;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One HTTP exchange on its way through the engine.
 *
 * <p>Not thread-safe: make one call at a time, from any thread, and the next only once the last
 * one's future is done. Nothing follows a {@link Step.Reply} or a {@link Step.Farewell} but {@link
 * #close}.
 */
public final class Inspection implements AutoCloseable {
  private static final int HEAVY_BYTES = 64 << 10;

  private static final Verdict STALE =
      new Verdict.Deny(
          new Cause(
                  BlockReason.NOT_ENABLED,
                  "the policy has changed, so the stream must be opened again")
              .withStatus(503));

  private final Judge judge;
  private final RequestLeg request;
  private final ResponseLeg response;
  private final @Nullable Tunnel tunnel;
  private final Headers requestHeaders;
  private final Supplier<Optional<Policy>> policyNow;
  private final boolean monitoring;

  /** The directions that enforcing would have ended by now. */
  private final Set<Direction> abandoned = EnumSet.noneOf(Direction.class);

  Inspection(
      Judge judge,
      RequestLeg request,
      ResponseLeg response,
      Headers requestHeaders,
      Supplier<Optional<Policy>> policyNow) {
    this.policyNow = policyNow;
    this.judge = judge;
    this.request = request;
    this.response = response;
    this.tunnel = request.tunnel();
    this.requestHeaders = requestHeaders;
    this.monitoring = judge.policy().mode() == Mode.MONITOR;
    if (monitoring) {
      judge.exchange().visit().line().spare();
    }
  }

  /** Removes the headers, or trailers, by which a client or an upstream could pose as Sluice. */
  private static HeaderEdits stripReserved(Headers headers) {
    HeaderEdits edits = new HeaderEdits();
    for (String name : headers.names()) {
      if (Block.isReserved(name)) {
        edits.remove(name);
      }
    }
    return edits;
  }

  /** Whether the request asks for an upgrade or a tunnel. */
  public boolean asksForTunnel() {
    return tunnel != null;
  }

  /** Says, ahead of the headers, that the gateway can carry one. Otherwise it is refused. */
  public void carryTunnel() {
    if (tunnel != null) {
      tunnel.noteCarried();
    }
  }

  public CompletableFuture<Step> requestHeaders(boolean end) {
    HeaderEdits always = stripReserved(requestHeaders);
    if (judge.policy().boundIdentity() != null) {
      always.remove(Block.AGENT_HEADER);
    }
    return request
        .start(end)
        .thenCompose(step -> onceRecorded(Direction.REQUEST, step))
        .thenApply(
            step ->
                enact(
                    Direction.REQUEST,
                    edited(step, request.gateEdits()),
                    always.then(exchange().visit().consumedHeaders()),
                    Bytes.NONE));
  }

  public Step responseHeaders(Headers headers, boolean end) {
    HeaderEdits always = response.isOverflow(headers) ? new HeaderEdits() : stripReserved(headers);
    HeaderEdits wanted = judge.exchange().visit().editsFor(headers);
    wanted.then(withoutSecrets(headers.with(always).with(wanted)));
    Step switched = tunnel == null ? null : tunnel.responded(headers.with(wanted));
    return enact(
        Direction.RESPONSE,
        edited(switched == null ? response.start(headers.with(wanted), end) : switched, wanted),
        always,
        Bytes.NONE);
  }

  public HeaderEdits trailers(Direction direction, Headers trailers) {
    HeaderEdits wanted =
        direction == Direction.RESPONSE ? withoutSecrets(trailers) : new HeaderEdits();
    return (monitoring ? new HeaderEdits() : wanted).then(stripReserved(trailers));
  }

  private HeaderEdits withoutSecrets(Headers headers) {
    HeaderEdits edits = Censor.editsFor(headers, judge.secrets());
    if (!edits.isEmpty()) {
      judge.reportEcho(request.openCalls());
    }
    return edits;
  }

  /** Takes the next chunk of a body, and keeps the array. */
  public CompletableFuture<Step> body(Direction direction, byte[] chunk, boolean end) {
    if (tunnel != null && tunnel.takes(direction)) {
      return through(tunnel, direction, chunk);
    }
    if (direction == Direction.RESPONSE
        && !followReload()
        && request.openCalls().awaitsNoEnd()
        && response.isEventStream()) {
      return completedFuture(judge.reply(judge.decide(direction, null, STALE).block(), null));
    }
    if (direction == Direction.REQUEST) {
      request.noteBody();
    }
    if (abandoned.contains(direction)) {
      return completedFuture(Step.Forward.pass(new HeaderEdits(), chunk));
    }
    return leg(direction)
        .body(chunk, end)
        .thenCompose(step -> onceRecorded(direction, step))
        .thenApply(step -> enact(direction, step, new HeaderEdits(), chunk));
  }

  private CompletableFuture<Step> through(Tunnel open, Direction direction, byte[] chunk) {
    if (open.isOpen() && !(followReload() && open.fits(judge.policy()))) {
      return completedFuture(open.cut(STALE.causes().get(0)));
    }
    return abandoned.contains(direction)
        ? completedFuture(Step.Forward.pass(new HeaderEdits(), chunk))
        : open.body(direction, chunk)
            .thenApply(step -> enact(direction, step, new HeaderEdits(), chunk));
  }

  /** A response goes on either way: its request is on record, and the server has acted. */
  private CompletableFuture<Step> onceRecorded(Direction direction, Step step) {
    CompletableFuture<Boolean> records = judge.takeUnsafeRecords();
    return records == null
        ? completedFuture(step)
        : records.thenApply(
            safe -> safe || direction == Direction.RESPONSE ? step : request.refuseUnrecorded());
  }

  /**
   * A stream can stay open for days, so it takes up a reloaded policy. It cannot take up another
   * mode, having begun to pass bytes in this one; then, or if the policy is gone, this is false.
   */
  private boolean followReload() {
    Optional<Policy> policy = policyNow.get().filter(now -> now.mode() == judge.policy().mode());
    policy.ifPresent(judge::adopt);
    return policy.isPresent();
  }

  /** Whether the next chunk may take so long that it should be kept off an event loop. */
  public boolean isHeavy(Direction direction, int chunkBytes) {
    int held = leg(direction).heldBytes() + (tunnel == null ? 0 : tunnel.heldBytes(direction));
    return leg(direction).isCompressed() || held + chunkBytes > HEAVY_BYTES;
  }

  /**
   * How long held response headers may wait for {@link #releaseResponseHeaders}, if not for ever.
   */
  public @Nullable Duration responseHeaderWait() {
    return response.isEventStream() ? judge.policy().firstEventWait() : null;
  }

  /** Stops waiting for the first message of an event stream. */
  public Step releaseResponseHeaders() {
    return enact(Direction.RESPONSE, response.release(), new HeaderEdits(), Bytes.NONE);
  }

  /**
   * Ends an exchange that a check has {@linkplain Line#cut cut}, and answers its open calls.
   *
   * @param canEndBody whether the gateway can end a running response with bytes of ours; those are
   *     then the body of a {@link Step.Forward}, and nothing follows it
   */
  public Step cut(Cause cause, boolean canEndBody) {
    if (tunnel != null && tunnel.isOpen()) {
      return tunnel.cut(cause);
    }
    Ruling ruling = Ruling.unaddressed(new Verdict.Deny(cause), judge, request.openCalls());
    return response.end(ruling, canEndBody && !monitoring);
  }

  /** Whether the last step had the last bytes of a stream, which the gateway may then end. */
  public boolean isResponseCutOff() {
    return !monitoring && response.isCutOff();
  }

  public Exchange exchange() {
    return judge.exchange();
  }

  /** The first of the strictest decisions so far, unless a lost record has overruled it. */
  public @Nullable Decision outcome() {
    return judge.outcome();
  }

  // Monitor mode lives here alone: everything is judged and reported, and the input goes on.
  private Step enact(Direction direction, Step step, HeaderEdits always, byte[] input) {
    if (monitoring) {
      if (step instanceof Step.Reply && judge.isBound()) {
        return step;
      }
      if (step instanceof Step.Reply) {
        abandoned.add(direction);
        leg(direction).close();
      }
      return Step.Forward.pass(always, input);
    }
    return edited(step, always);
  }

  private static Step edited(Step step, HeaderEdits first) {
    return step instanceof Step.Forward forward && !first.isEmpty()
        ? new Step.Forward(first.then(forward.edits()), forward.holdHeaders(), forward.body())
        : step;
  }

  private Leg leg(Direction direction) {
    return direction == Direction.REQUEST ? request : response;
  }

  /** Frees the decoders' native memory, and whatever the checks hold for this exchange. */
  @Override
  public void close() {
    judge.exchange().visit().end();
    request.close();
    response.close();
  }
}
