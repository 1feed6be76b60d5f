package dev.sluice.engine;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.egress.RequestHead;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Bytes;
import dev.sluice.http.Direction;
import dev.sluice.http.HeaderEdits;
import dev.sluice.http.Headers;
import dev.sluice.mcp.MirroredHeaders;
import dev.sluice.mcp.Payload;
import dev.sluice.policy.Mode;
import dev.sluice.policy.Protocol;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Judges a request by its URL and headers. Where it can, a block waits to answer the body's id. */
final class Entrance {
  private static final Cause CANNOT_HOLD =
      new Cause(
          BlockReason.NOT_ENABLED,
          "the request needs approval, but the gateway streams it, and so cannot hold its headers back");

  private final Judge judge;
  private final Headers headers;
  private final Delivery delivery;
  private final RequestLine line;
  private final MirroredHeaders mirrored;
  private final @Nullable Tunnel tunnel;
  private Verdict verdict;
  private boolean turnedAway;

  Entrance(Judge judge, Headers headers, Delivery delivery, @Nullable Cause refusal) {
    this.judge = judge;
    this.headers = headers;
    this.delivery = delivery;
    this.line = new RequestLine(headers);
    this.mirrored = new MirroredHeaders(headers);
    this.tunnel = line.isTunnel() ? new Tunnel(judge, headers) : null;
    this.verdict = refusal == null ? Verdict.ALLOW : new Verdict.Deny(refusal);
  }

  /**
   * Gives the cause for which the request is refused at once, or null.
   *
   * @param unreadable why its body could not be read, if the headers show that
   */
  CompletableFuture<@Nullable Cause> check(boolean end, @Nullable Cause unreadable) {
    boolean refusedAtOnce = verdict instanceof Verdict.Deny;
    return judge
        .admit(headers, verdict)
        .thenCompose(admission -> afterGates(admission, refusedAtOnce, end, unreadable));
  }

  private CompletableFuture<@Nullable Cause> afterGates(
      Verdict admission, boolean refusedAtOnce, boolean end, @Nullable Cause unreadable) {
    verdict = admission;
    Cause denial = denial();
    turnedAway = denial != null;
    Cause refusal;
    if (denial != null && (tunnel != null || !(refusedAtOnce || mayWaitForBody(denial)))) {
      refusal = denial;
    } else if (served() != null) {
      return completedFuture(null);
    } else {
      refusal = tunnel == null ? problemWithBody(end, unreadable) : tunnel.admit();
    }
    if (refusal != null) {
      return completedFuture(refusal);
    }
    return scan(RequestHead.of(judge.exchange(), headers))
        .thenCompose(done -> scan(mirrored.names().isEmpty() ? null : mirrored.asText()))
        .<@Nullable Cause>thenApply(done -> afterScan(end));
  }

  /** Under CHUNKS the headers would reach the server meanwhile, and so would a relayed answer. */
  private boolean mayWaitForBody(Cause cause) {
    return (cause.isBinding() ? judge.policy().mode() == Mode.ENFORCE : cause.status() == 403)
        && !cause.isForTheTransport()
        && delivery != Delivery.CHUNKS
        && !line.isTwoEndpointPost();
  }

  private @Nullable Cause problemWithBody(boolean end, @Nullable Cause unreadable) {
    int maxBytes = judge.policy().limits().maxBytes();
    if (verdict instanceof Verdict.Ask && delivery == Delivery.CHUNKS && !end) {
      return CANNOT_HOLD;
    }
    if (headers.number("content-length") > maxBytes) {
      return Inflow.tooLarge(Direction.REQUEST, maxBytes);
    }
    return end ? null : unreadable;
  }

  private CompletableFuture<Verdict> scan(@Nullable Payload text) {
    if (text == null || verdict instanceof Verdict.Deny) {
      return completedFuture(verdict);
    }
    return judge
        .verdictOnHeaders(text)
        .thenApply(found -> verdict = Verdict.stricter(verdict, found));
  }

  private @Nullable Cause afterScan(boolean end) {
    if (end) {
      return judge.exchange().visit().problemWithBody(Bytes.NONE);
    }
    // A refused URL must not leave while the body is awaited.
    Cause refusal = verdict instanceof Verdict.Ask ? CANNOT_HOLD : denial();
    return refusal == null || mayAwaitAnId() ? null : refusal;
  }

  private boolean mayAwaitAnId() {
    return delivery != Delivery.CHUNKS
        || (judge.exchange().protocol() == Protocol.MCP
            && RequestHead.of(judge.exchange(), headers) == null);
  }

  /** What becomes of the headers while the body is awaited. */
  Step beforeBody(boolean compressed) {
    HeaderEdits edits = new HeaderEdits();
    if (delivery != Delivery.CHUNKS) {
      return Step.Forward.hold(edits);
    }
    // These headers leave before the body is judged, so settle now what it might change.
    if (verdict instanceof Verdict.Deny || verdict instanceof Verdict.Ask) {
      mirrored.names().forEach(edits::remove);
    }
    return Step.Forward.pass(compressed ? edits.remove("content-encoding") : edits, Bytes.NONE);
  }

  /** Settles an open ask about a request that holds no message. */
  CompletableFuture<Verdict> settled(byte[] body) {
    return verdict instanceof Verdict.Ask ask
        ? judge.settle(ask, body).thenApply(answer -> verdict = answer)
        : completedFuture(verdict);
  }

  Verdict verdict() {
    return verdict;
  }

  @Nullable Cause denial() {
    return verdict instanceof Verdict.Deny ? verdict.causes().get(0) : null;
  }

  /** The document with which a gate has Sluice answer. */
  @Nullable String served() {
    return turnedAway ? null : judge.exchange().visit().served();
  }

  /** What the gates, and a socket, want changed in the headers. */
  HeaderEdits edits() {
    HeaderEdits edits = turnedAway ? new HeaderEdits() : judge.exchange().visit().requestEdits();
    return tunnel == null ? edits : edits.then(tunnel.requestEdits());
  }

  MirroredHeaders mirrored() {
    return mirrored;
  }

  @Nullable Tunnel tunnel() {
    return tunnel;
  }
}
