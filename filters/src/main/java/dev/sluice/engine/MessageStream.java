package dev.sluice.engine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.Block;
import dev.sluice.block.BlockReason;
import dev.sluice.block.BlockStyle;
import dev.sluice.block.Cause;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Bytes;
import dev.sluice.http.Direction;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.UnreadableException;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A response of many messages. Each is judged once it is complete, and goes on or is replaced. A
 * compressed stream goes on decoded, since a message cannot be replaced inside it.
 */
abstract class MessageStream implements ResponseBody {
  static final CompletableFuture<@Nullable Void> DONE = completedFuture(null);
  private static final int MOST_BYTES_BEFORE_HEADERS = 64 << 10;

  /** A stand-in is longer than a tiny bad message, so a flood of those would multiply itself. */
  private static final int MOST_GROWTH = 256 << 10;

  private static final Cause FLOOD =
      new Cause(BlockReason.PARSE_ERROR, "the server's stream is little but blocked messages");

  private final Judge judge;
  private final OpenCalls openCalls;
  private final ResponseHead head;
  private final Bytes out = new Bytes();
  private boolean sawMessage;
  private boolean toldOfBlock;
  private boolean dropping;

  /**
   * By how much stand-ins have outgrown what they replaced, less the messages that passed since.
   */
  private long growth;

  /** The block of something unreadable, which may yet turn out to have been a call's answer. */
  private @Nullable Block unexplained;

  /** A first message whose block the policy wants as an HTTP status. */
  private @Nullable Ruling refusal;

  MessageStream(Judge judge, OpenCalls openCalls, ResponseHead head) {
    this.judge = judge;
    this.openCalls = openCalls;
    this.head = head;
  }

  abstract void offer(byte[] decoded);

  /** Judges and emits the next piece of what was offered. Null if more bytes are needed. */
  abstract @Nullable CompletableFuture<@Nullable Void> takeNext();

  /** Judges and emits what the end of the stream left unfinished. */
  abstract CompletableFuture<@Nullable Void> takeRest();

  /** A message of our own, as this stream frames them. */
  abstract byte[] frame(byte[] json);

  @Override
  public final CompletableFuture<Step> read(byte[] chunk, Inflow.Piece piece, boolean end) {
    if (dropping) {
      return completedFuture(head.keep());
    }
    offer(piece.bytes());
    return drain()
        .thenCompose(drained -> end && piece.failure() == null && goesOn() ? takeRest() : DONE)
        .thenApply(
            drained -> {
              Cause failure = growth > MOST_GROWTH ? FLOOD : piece.failure();
              return failure == null || refusal != null || dropping
                  ? step(end)
                  : cutOff(failure, end);
            });
  }

  final boolean goesOn() {
    return refusal == null && !dropping && growth <= MOST_GROWTH;
  }

  // A loop while the filters answer at once, so that a chunk of many messages needs no deep stack.
  private CompletableFuture<@Nullable Void> drain() {
    while (goesOn()) {
      CompletableFuture<@Nullable Void> taken = takeNext();
      if (taken == null) {
        break;
      }
      if (!taken.isDone() || taken.isCompletedExceptionally()) {
        return taken.thenCompose(done -> drain());
      }
    }
    return DONE;
  }

  /** The bytes without the gateway's secrets, or null if they hold none. */
  final byte @Nullable [] redacted(byte[] bytes) {
    byte[] redacted = judge.secrets().redacted(bytes);
    if (redacted != null) {
      Block echo = judge.reportEcho(openCalls);
      head.tell(toldOfBlock ? null : echo);
    }
    return redacted;
  }

  final Payload parse(byte[] json) throws UnreadableException {
    return judge.speech().response(json, judge.policy().limits());
  }

  final CompletableFuture<Ruling> ruleOn(Payload payload) {
    return judge
        .verdicts(payload)
        .thenApply(verdicts -> Ruling.on(payload, verdicts, judge, openCalls));
  }

  final CompletableFuture<Ruling> unreadable(byte[] content, UnreadableException e) {
    // Answering for what was only a heartbeat would fail a call whose result is still to come.
    String text = new String(content, ISO_8859_1).toLowerCase(Locale.ROOT);
    boolean mayAnswer = text.contains("\"result\"") || text.contains("\"error\"");
    Ruling ruling =
        Ruling.unreadable(content, e.why(), judge, mayAnswer ? openCalls : new OpenCalls());
    unexplained = ruling.block();
    return completedFuture(ruling);
  }

  final Ruling oversized() {
    return unaddressed(tooLarge());
  }

  final Cause tooLarge() {
    return Inflow.tooLarge(Direction.RESPONSE, judge.policy().limits().maxBytes());
  }

  private Ruling unaddressed(Cause cause) {
    return Ruling.unaddressed(new Verdict.Deny(cause), judge, openCalls);
  }

  /** Passes on bytes that hold no message. */
  final void emitFiller(byte[] bytes) {
    out.add(bytes);
  }

  /** Passes on a message as it came, or what the ruling has in its place. */
  final void emit(byte[] original, Ruling ruling, UnaryOperator<byte[]> reframe) {
    Block block = ruling.block();
    boolean byStatus = judge.policy().blockStyle() == BlockStyle.HTTP_STATUS;
    if (byStatus && !sawMessage && !head.hasLeft() && ruling.denied() && ruling.answersCall()) {
      refusal = ruling;
    }
    if (block != null && !toldOfBlock) {
      toldOfBlock = true;
      head.tell(block);
    }
    sawMessage = true;
    byte[] bytes = ruling.isUntouched() ? original : reframe.apply(ruling.bytes());
    growth = Math.max(0, growth + (block == null ? 0 : bytes.length) - original.length);
    out.add(bytes);
  }

  /** Passes on a block as the last message. */
  final void endWith(Ruling ruling) {
    dropping = true;
    emit(Bytes.NONE, ruling, this::frame);
  }

  /** Whether nothing more will be passed on. */
  final boolean isCutOff() {
    return dropping;
  }

  private Step step(boolean end) {
    if (refusal != null) {
      return head.replaceWith(refusal, judge);
    }
    String owed =
        end && unexplained != null
            ? openCalls.answerAll(unexplained, judge.policy().blockStyle())
            : null;
    if (owed != null) {
      out.add(frame(owed.getBytes(UTF_8)));
    }
    if (head.hasLeft() || sawMessage || end) {
      return head.release(out.take());
    }
    return head.delay(out.take()) > MOST_BYTES_BEFORE_HEADERS
        ? head.release(Bytes.NONE)
        : head.keep();
  }

  private Step cutOff(Cause failure, boolean end) {
    Ruling ruling = unaddressed(failure);
    // A stream that is left open but deaf would never be reopened.
    if (!ruling.answersCall() && !end) {
      return head.replaceWith(ruling, judge);
    }
    endWith(ruling);
    return step(end);
  }
}
