package dev.sluice.engine;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.Cause;
import dev.sluice.filter.Secrets;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Bytes;
import dev.sluice.http.Direction;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.web.Label;
import dev.sluice.web.MediaPolicy;
import dev.sluice.web.ResponseTexts;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A binary response. Its start is judged, and the rest goes on unread as it comes. A block after
 * that can only break it off, which a client takes for a failed transfer.
 */
final class Download implements ResponseBody {
  /** Each charge is a trip to the store. */
  private static final int BYTES_PER_CHARGE = 1 << 20;

  /** Longer than any credential, so that none has begun to leave when its end is seen. */
  private static final int ECHO_REACH = 16 << 10;

  private final Judge judge;
  private final ResponseHead head;
  private final int readable;
  private final boolean mayEcho;
  private final boolean decodes;
  private byte[] withheld = Bytes.NONE;
  private long total;
  private int owed;

  /**
   * Begins a download.
   *
   * @param readable how many of its first bytes to scan, all of which come in the first piece
   */
  Download(Judge judge, ResponseHead head, int readable) {
    this.judge = judge;
    this.head = head;
    this.readable = readable;
    this.mayEcho = !judge.secrets().equals(Secrets.NONE);
    // Headers that have left no longer name a content coding.
    this.decodes = mayEcho || head.hasLeft();
  }

  @Override
  public CompletableFuture<Step> read(byte[] chunk, Inflow.Piece piece, boolean end) {
    byte[] bytes = decodes ? piece.bytes() : chunk;
    boolean first = total == 0;
    total += bytes.length;
    owed += bytes.length;
    Cause problem = decodes ? piece.failure() : null;
    if (problem == null && first) {
      problem = MediaPolicy.problemWith(piece.bytes(), head.headers(), judge.policy());
    }
    if (problem == null) {
      problem = MediaPolicy.problemWithSize(total, judge.policy());
    }
    byte[] due = mayEcho ? checkedForEchoes(bytes, end) : bytes;
    if (problem != null || due == null) {
      return completedFuture(refuse(new Verdict.Deny(problem == null ? Censor.ECHO : problem)));
    }
    return (first ? judgeStart(piece.bytes()) : charge(end))
        .thenApply(
            verdict ->
                verdict instanceof Verdict.Deny
                    ? refuse(verdict)
                    : decodes ? head.release(due) : head.releaseAsItCame(due));
  }

  /** What may go on by now. Null for an echo: a placeholder would corrupt the file. */
  private byte @Nullable [] checkedForEchoes(byte[] bytes, boolean end) {
    byte[] both = new Bytes().add(withheld).add(bytes).take();
    if (judge.secrets().redacted(both) != null) {
      return null;
    }
    boolean last = end || total == head.headers().number("content-length");
    int due = last ? both.length : Math.max(0, both.length - ECHO_REACH);
    withheld = Arrays.copyOfRange(both, due, both.length);
    return Arrays.copyOf(both, due);
  }

  private CompletableFuture<Verdict> judgeStart(byte[] content) {
    Payload start;
    try {
      start =
          ResponseTexts.read(
              Arrays.copyOf(content, readable),
              Label.of(head.headers()),
              owed,
              judge.policy().limits());
    } catch (UnreadableException e) {
      return completedFuture(new Verdict.Deny(e.why()));
    }
    return verdictOn(start)
        .thenApply(
            verdict -> {
              if (!(verdict instanceof Verdict.Deny)) {
                judge.decide(start.messages().get(0), null, verdict);
              }
              return verdict;
            });
  }

  private CompletableFuture<Verdict> charge(boolean end) {
    return owed >= (end ? 1 : BYTES_PER_CHARGE)
        ? verdictOn(Payload.ofTexts(List.of(), Direction.RESPONSE, owed))
        : completedFuture(Verdict.ALLOW);
  }

  private CompletableFuture<Verdict> verdictOn(Payload payload) {
    owed = 0;
    return judge.verdicts(payload).thenApply(verdicts -> verdicts.get(0));
  }

  private Step refuse(Verdict denial) {
    return head.replaceWith(Ruling.unaddressed(denial, judge, new OpenCalls()), judge);
  }

  @Override
  public boolean needsDecoding() {
    return decodes;
  }

  @Override
  public int heldBytes() {
    return withheld.length;
  }
}
