package dev.sluice.engine;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.Block;
import dev.sluice.block.BlockStyle;
import dev.sluice.block.Cause;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Bytes;
import dev.sluice.http.Direction;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.sse.Frame;
import dev.sluice.sse.SseEvent;
import dev.sluice.sse.SseFramer;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A response that is a stream of events. Each is judged once it is complete, and goes on or is
 * replaced. A compressed stream goes on decoded, since an event cannot be replaced inside it.
 */
final class EventStreamBody implements ResponseBody {
  private static final int MOST_BYTES_BEFORE_HEADERS = 64 << 10;
  private static final CompletableFuture<@Nullable Void> DONE = completedFuture(null);

  private final Judge judge;
  private final OpenCalls openCalls;
  private final ResponseHead head;
  private final SseFramer framer;
  private final Bytes out = new Bytes();
  private boolean sawMessage;
  private boolean toldOfBlock;
  private boolean dropping;

  /** A first message whose block the policy wants as an HTTP status. */
  private @Nullable Ruling refusal;

  EventStreamBody(Judge judge, OpenCalls openCalls, ResponseHead head) {
    this.judge = judge;
    this.openCalls = openCalls;
    this.head = head;
    this.framer = new SseFramer(judge.policy().limits().maxBytes());
  }

  @Override
  public CompletableFuture<Step> read(byte[] chunk, Inflow.Piece piece, boolean end) {
    if (dropping) {
      return completedFuture(head.keep());
    }
    Cause failure = piece.failure();
    framer.offer(piece.bytes());
    return drain()
        .thenCompose(drained -> end && failure == null ? take(framer.finish()) : DONE)
        .thenApply(drained -> failure == null ? step(end) : cutOff(failure, end));
  }

  // A loop while the filters answer at once, so that a chunk of many events needs no deep stack.
  private CompletableFuture<@Nullable Void> drain() {
    for (Frame frame = framer.next(); frame != null && refusal == null; frame = framer.next()) {
      CompletableFuture<@Nullable Void> taken = take(frame);
      if (!taken.isDone() || taken.isCompletedExceptionally()) {
        return taken.thenCompose(done -> drain());
      }
    }
    return DONE;
  }

  private CompletableFuture<@Nullable Void> take(@Nullable Frame frame) {
    if (frame instanceof Frame.Whole whole && refusal == null) {
      return withSafeRemarks(whole.event())
          .thenCompose(event -> rule(event).thenAccept(ruling -> emit(event, ruling)));
    }
    if (frame instanceof Frame.Filler filler) {
      out.add(filler.bytes());
    } else if (frame instanceof Frame.Oversized oversized) {
      Cause cause = Inflow.tooLarge(Direction.RESPONSE, judge.policy().limits().maxBytes());
      emit(oversized.stub(), Ruling.unaddressed(new Verdict.Deny(cause), judge, openCalls));
    }
    return DONE;
  }

  // Clients ignore comments, unless they show a failed response's body as it is.
  private CompletableFuture<SseEvent> withSafeRemarks(SseEvent event) {
    if (event.remarks().length == 0) {
      return completedFuture(event);
    }
    return judge
        .verdicts(Payload.ofText(event.remarks(), null, Direction.RESPONSE), false)
        .thenApply(
            verdicts -> {
              Verdict verdict = verdicts.get(0);
              if (!(verdict instanceof Verdict.Allow)) {
                judge.decide(Direction.RESPONSE, null, verdict);
              }
              return verdict instanceof Verdict.Deny ? event.withoutRemarks() : event;
            });
  }

  private CompletableFuture<Ruling> rule(SseEvent event) {
    byte[] data = event.data();
    if (event.isAmbiguous()) {
      return unreadable(
          data,
          UnreadableException.malformed(
              Direction.RESPONSE, "a field is another spelling of \"data\""));
    }
    if (WholeBody.isBlank(data) || (event.isEndpoint() && isUrl(data))) {
      return completedFuture(Ruling.UNTOUCHED);
    }
    try {
      return ruleOn(Payload.read(data, Direction.RESPONSE, judge.policy().limits()));
    } catch (UnreadableException e) {
      // A heartbeat under a type of its own may hold any text, but no broken JSON.
      boolean mustBeJson =
          event.isMessage() || IntStream.range(0, data.length).anyMatch(i -> data[i] == '{');
      return mustBeJson
          ? unreadable(data, e)
          : ruleOn(Payload.ofText(data, null, Direction.RESPONSE));
    }
  }

  private CompletableFuture<Ruling> unreadable(byte[] data, UnreadableException e) {
    return completedFuture(Ruling.unreadable(data, e.why(), judge, openCalls));
  }

  private CompletableFuture<Ruling> ruleOn(Payload payload) {
    return judge
        .verdicts(payload, false)
        .thenApply(verdicts -> Ruling.on(payload, verdicts, judge, openCalls));
  }

  // The session token in an endpoint's URL is for the client alone, and must reach it whole.
  private static boolean isUrl(byte[] data) {
    return IntStream.range(0, data.length)
        .allMatch(i -> data[i] > ' ' && data[i] != '{' && data[i] != '"');
  }

  private void emit(SseEvent event, Ruling ruling) {
    Block block = ruling.block();
    if (block == null) {
      out.add(event.bytes());
      sawMessage |= !WholeBody.isBlank(event.data());
      return;
    }
    boolean byStatus = judge.policy().blockStyle() == BlockStyle.HTTP_STATUS;
    if (byStatus && !sawMessage && !head.hasLeft() && ruling.denied() && ruling.answersCall()) {
      refusal = ruling;
    }
    if (!toldOfBlock) {
      head.tell(block);
    }
    toldOfBlock = true;
    sawMessage = true;
    out.add(event.withData(ruling.bytes()).bytes());
  }

  private Step step(boolean end) {
    if (refusal != null) {
      return head.replaceWith(refusal, judge);
    }
    if (head.hasLeft() || sawMessage || end) {
      return head.release(out.take());
    }
    return head.delay(out.take()) > MOST_BYTES_BEFORE_HEADERS
        ? head.release(Bytes.NONE)
        : head.keep();
  }

  private Step cutOff(Cause failure, boolean end) {
    if (refusal != null) {
      return step(end);
    }
    Ruling ruling = Ruling.unaddressed(new Verdict.Deny(failure), judge, openCalls);
    // A stream that is left open but deaf would never be reopened.
    if (!ruling.answersCall() && !end) {
      return head.replaceWith(ruling, judge);
    }
    dropping = true;
    emit(SseEvent.empty(), ruling);
    return step(end);
  }

  @Override
  public int heldBytes() {
    return framer.pendingBytes();
  }
}
