package dev.sluice.engine;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.filter.Verdict;
import dev.sluice.http.Bytes;
import dev.sluice.http.Direction;
import dev.sluice.mcp.Payload;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;

/** Reads across the joints between the texts that go one way on a socket. */
final class Seam {
  private static final int REACH = 256;

  private final Judge judge;
  private final Direction direction;
  private byte[] tail = Bytes.NONE;

  Seam(Judge judge, Direction direction) {
    this.judge = judge;
    this.direction = direction;
  }

  /** Denies a text that completes something. What either side shows alone has been judged. */
  CompletableFuture<Verdict> join(byte[] text) {
    byte[] before = tail;
    byte[] head = Arrays.copyOf(text, Math.min(text.length, REACH));
    byte[] joined = new Bytes().add(before).add(head).take();
    byte[] last = text.length > REACH ? text : joined;
    tail = Arrays.copyOfRange(last, Math.max(0, last.length - REACH), last.length);
    if (before.length == 0 || head.length == 0) {
      return completedFuture(Verdict.ALLOW);
    }
    return scan(joined)
        .thenCompose(
            verdict ->
                verdict instanceof Verdict.Deny
                    ? scan(before)
                        .thenCombine(scan(head), Verdict::stricter)
                        .thenApply(alone -> alone instanceof Verdict.Deny ? Verdict.ALLOW : verdict)
                    : completedFuture(Verdict.ALLOW));
  }

  private CompletableFuture<Verdict> scan(byte[] text) {
    return judge.verdictOnContent(Payload.ofText(text, null, direction));
  }
}
