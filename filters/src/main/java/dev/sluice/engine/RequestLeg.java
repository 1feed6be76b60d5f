package dev.sluice.engine;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.Block;
import dev.sluice.block.BlockReason;
import dev.sluice.block.BlockStyle;
import dev.sluice.block.Cause;
import dev.sluice.egress.RequestHead;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Bytes;
import dev.sluice.http.ContentType;
import dev.sluice.http.Direction;
import dev.sluice.http.HeaderEdits;
import dev.sluice.http.Headers;
import dev.sluice.json.JsonReader;
import dev.sluice.mcp.Call;
import dev.sluice.mcp.MirroredHeaders;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.Relay;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.policy.MessageLimits;
import dev.sluice.policy.Mode;
import dev.sluice.policy.Protocol;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Holds a request's body until it is judged, then passes it on or answers it. */
final class RequestLeg implements Leg {
  private static final Cause CANNOT_HOLD =
      new Cause(
          BlockReason.NOT_ENABLED,
          "the request needs approval, but the gateway streams it, and so cannot hold its headers back");

  static final Verdict UNRECORDED =
      new Verdict.Deny(
          new Cause(
                  BlockReason.RECEIPT_EMISSION_FAILED, "the request's receipt could not be written")
              .withStatus(503));

  private final Judge judge;
  private final Headers headers;
  private final Delivery delivery;
  private final RequestLine line;
  private final MirroredHeaders mirrored;
  private final Inflow inflow;
  private final WholeBody body;
  private final @Nullable Tunnel tunnel;
  private final OpenCalls openCalls = new OpenCalls();

  /** What was found before the body came. A block waits for the body, to answer its id. */
  private Verdict onHeaders;

  private boolean awaitsBody;
  private boolean turnedAway;
  private boolean oauth;
  private boolean hadBody;
  private boolean replaced;
  private @Nullable Block altered;

  RequestLeg(Judge judge, Headers headers, Delivery delivery, @Nullable Cause refusal) {
    MessageLimits limits = judge.policy().limits();
    this.judge = judge;
    this.headers = headers;
    this.delivery = delivery;
    this.line = new RequestLine(headers);
    this.tunnel = line.isTunnel() ? new Tunnel(judge, headers) : null;
    this.mirrored = new MirroredHeaders(headers);
    this.inflow = new Inflow(headers, Direction.REQUEST, limits.maxBytes());
    this.body = new WholeBody(Direction.REQUEST, limits, headers, delivery, inflow.isCompressed());
    this.onHeaders = refusal == null ? Verdict.ALLOW : new Verdict.Deny(refusal);
    // A client that chooses its destination could find such a path anywhere.
    this.oauth = line.isOAuth(judge.policy()) && !Protocol.isEgress(judge.policy());
  }

  CompletableFuture<Step> start(boolean endOfStream) {
    // What follows a tunnel's headers is no body.
    boolean end = endOfStream || tunnel != null;
    awaitsBody = !end;
    boolean refusedAtOnce = onHeaders instanceof Verdict.Deny;
    return judge
        .admit(headers, onHeaders)
        .thenCompose(
            verdict -> {
              onHeaders = verdict;
              turnedAway = verdict instanceof Verdict.Deny;
              String document = judge.exchange().visit().served();
              if (turnedAway && !refusedAtOnce && !mayWaitForBody(verdict.causes().get(0))) {
                return completedFuture(refuse(null, verdict.causes().get(0)));
              }
              return document == null || turnedAway
                  ? afterGates(end)
                  : completedFuture(Step.Reply.of(document));
            });
  }

  /** Under CHUNKS the headers would reach the server meanwhile, and so would a relayed answer. */
  private boolean mayWaitForBody(Cause cause) {
    return (cause.isBinding() ? judge.policy().mode() == Mode.ENFORCE : cause.status() == 403)
        && !cause.isForTheTransport()
        && delivery != Delivery.CHUNKS
        && !line.isTwoEndpointPost();
  }

  private CompletableFuture<Step> afterGates(boolean end) {
    int maxBytes = judge.policy().limits().maxBytes();
    Cause refusal = end ? null : inflow.unsupported();
    if (tunnel != null) {
      refusal = turnedAway ? onHeaders.causes().get(0) : tunnel.admit();
    } else if (onHeaders instanceof Verdict.Ask && delivery == Delivery.CHUNKS && !end) {
      refusal = CANNOT_HOLD;
    } else if (headers.number("content-length") > maxBytes) {
      refusal = Inflow.tooLarge(Direction.REQUEST, maxBytes);
    }
    if (refusal != null) {
      return completedFuture(refuse(null, refusal));
    }
    return judgeHeaders(RequestHead.of(judge.exchange(), headers))
        .thenCompose(done -> judgeHeaders(mirrored.names().isEmpty() ? null : mirrored.asText()))
        .thenCompose(done -> afterHeaders(end));
  }

  private CompletableFuture<Verdict> judgeHeaders(@Nullable Payload text) {
    if (text == null || onHeaders instanceof Verdict.Deny) {
      return completedFuture(onHeaders);
    }
    return judge
        .verdictOnHeaders(text)
        .thenApply(verdict -> onHeaders = Verdict.stricter(onHeaders, verdict));
  }

  private CompletableFuture<Step> afterHeaders(boolean end) {
    if (!end) {
      // A refused URL must not leave while the body is awaited.

      Cause refusal =
          onHeaders instanceof Verdict.Deny
              ? onHeaders.causes().get(0)
              : onHeaders instanceof Verdict.Ask ? CANNOT_HOLD : null;
      return completedFuture(
          refusal == null || mayAwaitAnId() ? beforeBody() : refuse(null, refusal));
    }
    Cause problem = judge.exchange().visit().problemWithBody(Bytes.NONE);
    if (problem != null) {
      return completedFuture(refuse(null, problem));
    }
    return tunnel == null ? withoutBody() : tunnel.handshake(this::withoutBody);
  }

  private boolean mayAwaitAnId() {
    return delivery != Delivery.CHUNKS
        || (judge.exchange().protocol() == Protocol.MCP
            && RequestHead.of(judge.exchange(), headers) == null);
  }

  /** Outside MCP the request itself is the call, so the filters see it and limits count it. */
  private CompletableFuture<Step> withoutBody() {
    return judge.exchange().protocol() == Protocol.MCP
        ? withoutMessage(unchanged())
        : judgePayload(Payload.ofTexts(List.of(), Direction.REQUEST, 0));
  }

  private Step beforeBody() {
    HeaderEdits edits = new HeaderEdits();
    if (delivery != Delivery.CHUNKS) {
      return Step.Forward.hold(edits);
    }
    // These headers leave before the body is judged, so settle now what it might change.
    if (onHeaders instanceof Verdict.Deny || onHeaders instanceof Verdict.Ask) {
      mirrored.names().forEach(edits::remove);
    }
    return Step.Forward.pass(
        inflow.isCompressed() ? edits.remove("content-encoding") : edits, Bytes.NONE);
  }

  @Override
  public CompletableFuture<Step> body(byte[] chunk, boolean end) {
    Inflow.Piece piece = inflow.decode(chunk, end);
    WholeBody.Progress progress = body.add(chunk, piece, end);
    Cause failure = body.failure();
    if (failure != null) {
      return completedFuture(refuse(null, failure));
    }
    return switch (progress) {
      case INCOMPLETE -> completedFuture(Step.Forward.hold(new HeaderEdits()));
      case PADDING ->
          completedFuture(
              Step.Forward.pass(new HeaderEdits(), replaced ? Bytes.NONE : piece.bytes()));
      case WHOLE -> judgeBody().whenComplete((step, error) -> body.discard());
    };
  }

  private CompletableFuture<Step> judgeBody() {
    Cause problem = judge.exchange().visit().problemWithBody(body.wire());
    if (problem != null) {
      return completedFuture(refuse(null, problem));
    }
    ContentType type = new ContentType(headers.text("content-type"));
    boolean form = type.isForm() && isFormEncoded(body.content());
    if (body.size() == 0) {
      return withoutBody();
    }
    hadBody = true;
    if (oauth && form) {
      return withoutMessage(unchanged());
    }
    Payload payload;
    try {
      if (form && judge.speech().isMcpOnly()) {
        throw UnreadableException.malformed(
            Direction.REQUEST, "it is a form, and its path is not among the policy's oauth_paths");
      }
      payload = judge.speech().request(body.content(), judge.policy());
    } catch (UnreadableException e) {
      return completedFuture(
          refuse(
              Payload.salvage(body.content(), Direction.REQUEST, judge.policy().limits()),
              e.why()));
    }
    // A path proves nothing: many servers speak MCP on any. JSON-RPC is judged wherever it goes.
    oauth &= !payload.hasJsonRpc();
    if (oauth) {
      return withoutMessage(unchanged());
    }
    return judgePayload(payload);
  }

  private CompletableFuture<Step> judgePayload(Payload payload) {
    Cause refusal = refusalOf(payload);
    if (refusal != null) {
      return completedFuture(refuse(payload, refusal));
    }
    // A client's answers can be replaced one by one. Requests cannot: nobody would answer them.
    boolean allOrNothing =
        judge.policy().blockStyle() == BlockStyle.HTTP_STATUS
            || payload.messages().stream()
                .anyMatch(message -> message.method() != null || !judge.mayPassOnIdOf(message));
    return judge
        .verdictsOnRequest(payload, allOrNothing, onHeaders)
        .thenApply(verdicts -> carryOut(payload, verdicts, allOrNothing));
  }

  private @Nullable Cause refusalOf(Payload payload) {
    if (onHeaders instanceof Verdict.Deny) {
      return onHeaders.causes().get(0);
    }
    Cause foreign = judge.speech().refusalOf(payload);
    return foreign == null && payload.hasJsonRpc() ? mirrored.mismatchWith(payload) : foreign;
  }

  private Step carryOut(Payload payload, List<Verdict> verdicts, boolean allOrNothing) {
    if (onHeaders instanceof Verdict.Warn) {
      verdicts.set(0, Verdict.strictest(List.of(verdicts.get(0), onHeaders)));
    }
    if (allOrNothing && verdicts.stream().anyMatch(Verdict.Deny.class::isInstance)) {
      return refuseAll(payload, verdicts);
    }
    expect(payload);
    Ruling ruling = Ruling.on(payload, verdicts, judge, new OpenCalls());
    replaced = ruling.denied();
    return ruling.isUntouched()
        ? Step.Forward.pass(new HeaderEdits(), unchanged())
        : passInstead(ruling.bytes(), ruling.block());
  }

  private CompletableFuture<Step> withoutMessage(byte[] bytes) {
    if (onHeaders instanceof Verdict.Ask ask) {
      return judge
          .settle(ask, bytes)
          .thenApply(
              verdict -> {
                onHeaders = verdict;
                return passOrRefuse(bytes);
              });
    }
    return completedFuture(passOrRefuse(bytes));
  }

  private Step passOrRefuse(byte[] bytes) {
    if (onHeaders instanceof Verdict.Deny) {
      return refuse(null, onHeaders.causes().get(0));
    }
    if (onHeaders instanceof Verdict.Warn) {
      judge.decide(Direction.REQUEST, null, onHeaders);
    } else {
      judge.recordPassage(headers.text(":method"));
    }
    return Step.Forward.pass(new HeaderEdits(), bytes);
  }

  private void expect(Payload payload) {
    List<Call> calls = payload.calls();
    openCalls.expect(calls, payload.isBatch());
    judge.noteCalls(calls);
  }

  private byte[] unchanged() {
    return delivery == Delivery.CHUNKS ? body.content() : body.wire();
  }

  private Step refuse(@Nullable Payload payload, Cause cause) {
    Verdict denial = new Verdict.Deny(cause);
    return payload == null
        ? judge.reply(judge.decide(Direction.REQUEST, null, denial).block(), null)
        : refuseAll(payload, Collections.nCopies(payload.messages().size(), denial));
  }

  private Step refuseAll(Payload payload, List<Verdict> verdicts) {
    // In monitor mode the request goes on, and its answers are still matched to it.
    expect(payload);
    Refusal refusal = Refusal.of(payload, verdicts, line, judge);
    replaced = true;
    return refusal.relayed()
        ? passInstead(Relay.pingCarrying(refusal.reply().body()), refusal.block())
        : refusal.reply();
  }

  private Step passInstead(byte[] bytes, @Nullable Block block) {
    altered = block;
    HeaderEdits edits = new HeaderEdits().remove("content-encoding");
    if (onHeaders instanceof Verdict.Deny) {
      mirrored.names().forEach(edits::remove);
    }
    return Step.Forward.pass(edits, bytes);
  }

  // Without braces, and in printable ASCII, no lax parser can find a JSON object in it.
  private static boolean isFormEncoded(byte[] bytes) {
    for (byte b : bytes) {
      if (b == '{' || (b < ' ' && !JsonReader.isSpace(b))) {
        return false;
      }
    }
    return true;
  }

  /** Refuses a request that has been judged already, because that could not be put on record. */
  Step refuseUnrecorded() {
    Block block = judge.overrule(openCalls.only(), UNRECORDED).block();
    return reply(block, openCalls.answersWith(block, judge.policy().blockStyle()));
  }

  /**
   * A 2024 client gets no answers: it would take a 200 as "sent", and wait on its stream for ever.
   */
  Step.Reply reply(Block block, @Nullable String answers) {
    return judge.reply(block, line.isTwoEndpointPost() ? null : answers);
  }

  /** What the gates want changed in the headers. */
  HeaderEdits gateEdits() {
    return turnedAway ? new HeaderEdits() : judge.exchange().visit().requestEdits();
  }

  /** Told of every chunk, even one that monitor mode lets by unread. */
  void noteBody() {
    awaitsBody = false;
  }

  /** Whether the gateway is still buffering the body, so that any response must be its own. */
  boolean isStillWithTheGateway() {
    return delivery == Delivery.WHOLE && awaitsBody;
  }

  boolean hadBody() {
    return hadBody;
  }

  @Nullable Tunnel tunnel() {
    return tunnel;
  }

  RequestLine line() {
    return line;
  }

  /** The requests that the response is to answer. */
  OpenCalls openCalls() {
    return openCalls;
  }

  /** Whether this went to an OAuth endpoint, whose answer is meant to hold credentials. */
  boolean isOAuth() {
    return oauth;
  }

  /** What was changed in a request that went on, for the response's headers to tell. */
  @Nullable Block altered() {
    return altered;
  }

  @Override
  public boolean isCompressed() {
    return inflow.isCompressed();
  }

  @Override
  public int heldBytes() {
    return body.size();
  }

  @Override
  public void close() {
    inflow.close();
    body.discard();
  }
}
