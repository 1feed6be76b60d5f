package dev.sluice.engine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Bytes;
import dev.sluice.http.Direction;
import dev.sluice.http.HeaderEdits;
import dev.sluice.http.Headers;
import dev.sluice.json.Utf8;
import dev.sluice.mcp.Call;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.policy.Protocol;
import dev.sluice.sse.SseEvent;
import dev.sluice.web.Label;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Tells an event stream from a single body, and hands the response to the reader for it.
 *
 * <p>The first bytes decide, since servers mislabel both. That is safe either way: valid JSON has
 * no line that starts with {@code data:}, and what starts with an SSE field is not JSON.
 */
final class ResponseLeg implements Leg {
  private static final int SNIFF_BYTES = 64;
  private static final List<String> SSE_STARTS = List.of("data:", "event:", "id:", "retry:", ":");
  private static final List<String> PLAIN_SSE_STARTS =
      List.of("data: {\"", "data:{\"", "event: message_start", "event: response.");

  private static final Verdict OVERFLOW =
      new Verdict.Deny(
          new Cause(BlockReason.DATA_BUDGET, "the request is larger than the gateway's buffer"));

  private final Judge judge;
  private final RequestLeg request;
  private final Delivery delivery;
  private final Bytes sniffedWire = new Bytes();
  private final Bytes sniffed = new Bytes();
  private @Nullable ResponseHead head;
  private @Nullable Inflow inflow;
  private @Nullable ResponseBody reader;
  private boolean bodiless;

  ResponseLeg(Judge judge, RequestLeg request, Delivery delivery) {
    this.judge = judge;
    this.request = request;
    this.delivery = delivery;
  }

  Step start(Headers headers, boolean end) {
    int maxBytes = judge.policy().limits().maxBytes();
    inflow = new Inflow(headers, Direction.RESPONSE, maxBytes);
    head = new ResponseHead(headers, inflow.isCompressed());
    judge.speech().hear(head.type(), request.hadBody());
    head.tell(request.altered());
    if (isOverflow(headers)) {
      head.tell(judge.decide(Direction.REQUEST, null, OVERFLOW).block());
    }
    Cause problem = judge.exchange().visit().problemWithResponse(headers);
    if (problem != null) {
      Ruling ruling = Ruling.unaddressed(new Verdict.Deny(problem), judge, request.openCalls());
      return head.overrule(request.reply(requireNonNull(ruling.block()), ruling.answers()));
    }
    if (end) {
      return head.releaseAsItCame(Bytes.NONE);
    }
    boolean stream = head.type().isEventStream();
    long status = headers.number(":status");
    // The length and coding are then those of a body that is not sent.
    bodiless = isPlain() && (request.line().isHead() || status == 204 || status == 304);
    boolean heldWhole = !stream && !(isPlain() && Fetched.mayStream(head));
    Cause refusal =
        heldWhole && headers.number("content-length") > maxBytes
            ? Inflow.tooLarge(Direction.RESPONSE, maxBytes)
            : inflow.unsupported();
    if (stream && head.type().foreignCharset() != null) {
      refusal = UnreadableException.malformed(Direction.RESPONSE, "its charset is not UTF-8").why();
    }
    if (bodiless) {
      return head.releaseAsItCame(Bytes.NONE);
    }
    if (refusal != null) {
      return head.replaceWith(
          Ruling.unaddressed(new Verdict.Deny(refusal), judge, request.openCalls()), judge);
    }
    // A stream that answers no call may stay silent for ever, and its client waits for the headers.
    boolean idle =
        stream
            && delivery == Delivery.DUPLEX
            && (request.openCalls().isEmpty() || judge.policy().firstEventWait().isZero());
    return delivery == Delivery.CHUNKS || idle
        ? head.release(Bytes.NONE)
        : Step.Forward.hold(new HeaderEdits());
  }

  @Override
  public CompletableFuture<Step> body(byte[] chunk, boolean end) {
    if (bodiless) {
      return completedFuture(requireNonNull(head).keep());
    }
    Inflow.Piece piece =
        isCompressed() ? requireNonNull(inflow).decode(chunk, end) : new Inflow.Piece(chunk, null);
    if (reader != null) {
      return reader.read(chunk, piece, end);
    }
    ResponseHead known = requireNonNull(head);
    byte[] start = sniffed.add(piece.bytes()).peek();
    sniffedWire.add(chunk);
    Boolean stream = isEventStream(start, known.type().isEventStream(), startsFor(known));
    boolean mustDecide =
        end
            || piece.failure() != null
            || sniffedWire.size() > judge.policy().limits().maxBytes()
            || sniffedWire.size() == known.headers().number("content-length");
    if (stream == null && !mustDecide) {
      return completedFuture(known.keep());
    }
    reader = readerFor(known, requireNonNullElse(stream, known.type().isEventStream()));
    return reader.read(sniffedWire.take(), new Inflow.Piece(sniffed.take(), piece.failure()), end);
  }

  private ResponseBody readerFor(ResponseHead known, boolean eventStream) {
    if (eventStream) {
      return new EventStream(judge, request.openCalls(), known);
    }
    if (isPlain()) {
      return new Fetched(judge, request, known, delivery);
    }
    Call call = request.openCalls().only();
    return call != null
            && call.isSubscription()
            && known.promisesContent()
            && known.type().foreignCharset() == null
        ? new JsonStream(judge, request.openCalls(), known)
        : new SingleBody(judge, request, known, delivery);
  }

  /** Whether the response is one that no MCP client, and no JSON-RPC call, is waiting for. */
  private boolean isPlain() {
    return judge.exchange().protocol() != Protocol.MCP && request.openCalls().isEmpty();
  }

  /** A style sheet can begin with a colon, and YAML with any of the fields. */
  private List<String> startsFor(ResponseHead known) {
    boolean expected =
        judge.exchange().protocol() != Protocol.HTTP
            || request.line().acceptsEventStream()
            || (judge.speech().mayBeAnsweredInJsonRpc()
                && !Label.of(known.headers()).isForBrowsers());
    return expected ? SSE_STARTS : PLAIN_SSE_STARTS;
  }

  /** Null while these bytes could still be the start of either. */
  private static @Nullable Boolean isEventStream(
      byte[] start, boolean declared, List<String> starts) {
    if (start.length < 3 && (start.length == 0 || start[0] == (byte) 0xEF)) {
      return null;
    }
    int at = Utf8.bomLength(start);
    if (declared) {
      while (at < Math.min(start.length, SNIFF_BYTES) && (start[at] == ' ' || start[at] == '\t')) {
        at++;
      }
      return at == start.length ? null : start[at] != '{' && start[at] != '[';
    }
    while (at < Math.min(start.length, SNIFF_BYTES) && (start[at] == '\n' || start[at] == '\r')) {
      at++;
    }
    String text = new String(start, at, Math.min(start.length - at, SNIFF_BYTES), ISO_8859_1);
    boolean undecided = false;
    for (String field : starts) {
      if (text.startsWith(field)) {
        return true;
      }
      undecided |= field.startsWith(text);
    }
    return undecided ? null : false;
  }

  /**
   * Ends the response with a block. In a running stream, a client survives that only as a message.
   */
  Step end(Ruling ruling, boolean canEndBody) {
    if (head == null) {
      return request.reply(requireNonNull(ruling.block()), ruling.answers());
    }
    if (!canEndBody || delivery != Delivery.DUPLEX || !head.hasLeft() || !isEventStream()) {
      return head.replaceWith(ruling, judge);
    }
    MessageStream stream = stream();
    return head.release(
        stream != null
            ? stream.frame(ruling.bytes())
            : SseEvent.empty().withData(ruling.bytes()).bytes());
  }

  /** Whether these are the headers by which the gateway itself refuses an oversized request. */
  boolean isOverflow(Headers headers) {
    return headers.number(":status") == 413 && request.isStillWithTheGateway();
  }

  boolean isCutOff() {
    MessageStream stream = stream();
    return stream != null && stream.isCutOff();
  }

  private @Nullable MessageStream stream() {
    return reader == null ? null : reader.asStream();
  }

  boolean isEventStream() {
    return reader == null ? head != null && head.type().isEventStream() : stream() != null;
  }

  /** Lets the headers of an event stream go. Those of a single body wait on. */
  Step release() {
    ResponseHead known = requireNonNull(head);
    return isEventStream() ? known.release(Bytes.NONE) : known.keep();
  }

  @Override
  public boolean isCompressed() {
    return inflow != null && inflow.isCompressed() && (reader == null || reader.needsDecoding());
  }

  @Override
  public int heldBytes() {
    return reader == null ? 0 : reader.heldBytes();
  }

  @Override
  public void close() {
    if (inflow != null) {
      inflow.close();
    }
  }
}
