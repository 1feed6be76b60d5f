package dev.sluice.engine;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.Block;
import dev.sluice.block.BlockReason;
import dev.sluice.block.BlockStyle;
import dev.sluice.block.Cause;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Bytes;
import dev.sluice.http.ContentType;
import dev.sluice.http.Direction;
import dev.sluice.http.HeaderEdits;
import dev.sluice.http.Headers;
import dev.sluice.json.JsonReader;
import dev.sluice.mcp.Call;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.Relay;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.policy.MessageLimits;
import dev.sluice.policy.Protocol;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Holds a request's body until it is judged, then passes it on or answers it. */
final class RequestLeg implements Leg {
  static final Verdict UNRECORDED =
      new Verdict.Deny(
          new Cause(
                  BlockReason.RECEIPT_EMISSION_FAILED, "the request's receipt could not be written")
              .withStatus(503));

  private final Judge judge;
  private final Headers headers;
  private final Delivery delivery;
  private final RequestLine line;
  private final Entrance entrance;
  private final Inflow inflow;
  private final WholeBody body;
  private final OpenCalls openCalls = new OpenCalls();
  private boolean awaitsBody;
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
    this.entrance = new Entrance(judge, headers, delivery, refusal);
    this.inflow = new Inflow(headers, Direction.REQUEST, limits.maxBytes());
    this.body = new WholeBody(Direction.REQUEST, limits, headers, delivery, inflow.isCompressed());
    // A client that chooses its destination could find such a path anywhere.
    this.oauth = line.isOAuth(judge.policy()) && !Protocol.isEgress(judge.policy());
  }

  CompletableFuture<Step> start(boolean endOfStream) {
    // What follows a tunnel's headers is no body.
    boolean end = endOfStream || tunnel() != null;
    awaitsBody = !end;
    return entrance
        .check(end, inflow.unsupported())
        .thenCompose(
            refusal -> refusal == null ? enter(end) : completedFuture(refuse(null, refusal)));
  }

  private CompletableFuture<Step> enter(boolean end) {
    String document = entrance.served();
    if (document != null) {
      return completedFuture(Step.Reply.of(document));
    }
    Tunnel tunnel = tunnel();
    if (tunnel != null) {
      return tunnel.handshake(this::withoutBody);
    }
    return end ? withoutBody() : completedFuture(entrance.beforeBody(inflow.isCompressed()));
  }

  /** Outside MCP the request itself is the call, so the filters see it and limits count it. */
  private CompletableFuture<Step> withoutBody() {
    return judge.exchange().protocol() == Protocol.MCP
        ? withoutMessage(unchanged())
        : judgePayload(Payload.ofTexts(List.of(), Direction.REQUEST, 0));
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
        .verdictsOnRequest(payload, allOrNothing, entrance.verdict())
        .thenApply(verdicts -> carryOut(payload, verdicts, allOrNothing));
  }

  private @Nullable Cause refusalOf(Payload payload) {
    if (entrance.denial() != null) {
      return entrance.denial();
    }
    Cause foreign = judge.speech().refusalOf(payload);
    return foreign == null && payload.hasJsonRpc()
        ? entrance.mirrored().mismatchWith(payload)
        : foreign;
  }

  private Step carryOut(Payload payload, List<Verdict> verdicts, boolean allOrNothing) {
    Verdict onHeaders = entrance.verdict();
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
    return entrance.settled(bytes).thenApply(onHeaders -> passOrRefuse(onHeaders, bytes));
  }

  private Step passOrRefuse(Verdict onHeaders, byte[] bytes) {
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
    if (entrance.denial() != null) {
      entrance.mirrored().names().forEach(edits::remove);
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
    return entrance.edits();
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
    return entrance.tunnel();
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
