package dev.sluice.engine;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Direction;
import dev.sluice.json.Edit;
import dev.sluice.llm.Deltas;
import dev.sluice.llm.Lane;
import dev.sluice.llm.ModelApi;
import dev.sluice.llm.Tail;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.policy.MessageLimits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Runs the filters on text that comes in pieces, and lets a stream's messages go on, in order, once
 * their pieces may. A future gives a denial, not yet reported, if the stream must be cut.
 */
final class RollingWindow {
  private static final int MOST_LANES = 256;
  private static final int MOST_PIECES = 4096;
  private static final int MOST_HELD_BYTES = 1 << 20;

  /** What it takes to keep a message, however short. */
  private static final int OVERHEAD_BYTES = 64;

  private static final CompletableFuture<Verdict> GO_ON = completedFuture(Verdict.ALLOW);

  private static final Cause TOO_MANY_PIECES =
      new Cause(
          BlockReason.PARSE_ERROR,
          "the server's message has more than the limit of " + MOST_PIECES + " pieces of text");

  private record Held(int size, List<Lane.Piece> pieces, Runnable release) {}

  private final Judge judge;
  private final Findings findings;
  private final Map<String, Lane> lanes = new LinkedHashMap<>(4, 0.75f, /* accessOrder= */ true);
  private final Queue<Held> held = new ArrayDeque<>();
  private int heldBytes;

  RollingWindow(Judge judge, Findings findings) {
    this.judge = judge;
    this.findings = findings;
  }

  /** Takes a message, which is released with the edits given and with those of the window. */
  CompletableFuture<Verdict> add(
      Deltas deltas, int size, List<Edit> ownEdits, Consumer<List<Edit>> release) {
    if (deltas.pieces().size() > MOST_PIECES) {
      return completedFuture(new Verdict.Deny(TOO_MANY_PIECES));
    }
    List<Edit> edits = new ArrayList<>(ownEdits);
    List<Lane.Piece> pieces = new ArrayList<>(1);
    Set<Lane> grown = new LinkedHashSet<>();
    List<Lane> ended = new ArrayList<>(0);
    for (Deltas.Delta delta : deltas.pieces()) {
      Lane lane = lanes.computeIfAbsent(delta.lane(), name -> new Lane(delta.kind()));
      pieces.add(lane.add(delta, edits));
      grown.add(lane);
      if (lanes.size() > MOST_LANES) {
        ended.add(lanes.remove(lanes.keySet().iterator().next()));
      }
    }
    for (Map.Entry<String, Lane> lane : lanes.entrySet()) {
      if (deltas.ended().stream().anyMatch(lane.getKey()::startsWith)) {
        ended.add(lane.getValue());
      }
    }
    hold(new Held(size + OVERHEAD_BYTES, pieces, () -> release.accept(edits)));
    return each(each(GO_ON, grown, this::read), ended, this::end).thenCompose(this::release);
  }

  /** Takes what has no text to join, and only keeps its place. */
  CompletableFuture<Verdict> add(int size, Runnable release) {
    hold(new Held(size + OVERHEAD_BYTES, List.of(), release));
    return release(Verdict.ALLOW);
  }

  /** Ends every lane, and so releases all that is held. */
  CompletableFuture<Verdict> finish() {
    return each(GO_ON, List.copyOf(lanes.values()), this::end).thenCompose(this::release);
  }

  int heldBytes() {
    return heldBytes;
  }

  private void hold(Held message) {
    held.add(message);
    heldBytes += message.size;
  }

  private CompletableFuture<Verdict> read(Lane lane) {
    CompletableFuture<Verdict> read =
        lane.isHolding()
            ? GO_ON
            : verdictOn(payloadOf(lane.news()))
                .thenApply(
                    verdict -> {
                      boolean withholds =
                          verdict instanceof Verdict.Deny || verdict instanceof Verdict.Rewrite;
                      if (withholds || (!verdict.causes().isEmpty() && findings.isNew(verdict))) {
                        lane.doubt(withholds);
                      }
                      return Verdict.ALLOW;
                    });
    return read.thenCompose(
        done -> {
          lane.slide();
          return lane.isDueForReview() ? review(lane, false) : GO_ON;
        });
  }

  private CompletableFuture<Verdict> end(Lane lane) {
    lane.end();
    return (lane.awaitsWideRead() && !lane.isInDoubt() ? read(lane) : GO_ON)
        .thenCompose(verdict -> lane.isInDoubt() ? review(lane, true) : completedFuture(verdict));
  }

  private CompletableFuture<Verdict> review(Lane lane, boolean complete) {
    Tail.Excerpt excerpt = lane.all();
    Payload payload = payloadOf(excerpt);
    return verdictOn(payload)
        .thenApply(
            verdict -> {
              if (verdict instanceof Verdict.Deny) {
                return verdict;
              }
              switch (lane.redact(excerpt, Verdict.editsOf(verdict), complete)) {
                case TOO_LATE -> {
                  return new Verdict.Deny(verdict.causes());
                }
                case NOT_YET -> lane.doubt(true);
                case ALL -> {
                  if (!verdict.causes().isEmpty() && findings.isNew(verdict)) {
                    findings.report(payload.messages().get(0), null, verdict);
                  }
                }
              }
              lane.slide();
              return Verdict.ALLOW;
            });
  }

  private CompletableFuture<Verdict> release(Verdict sofar) {
    if (sofar instanceof Verdict.Deny) {
      return completedFuture(sofar);
    }
    releaseWhatMayGo(judge.policy().get(ModelApi.HOLD_BACK));
    if (heldBytes <= MOST_HELD_BYTES) {
      return GO_ON;
    }
    // Out of room: doubts are settled now, and the hold-back gives way.
    return each(GO_ON, List.copyOf(lanes.values()), this::settle)
        .thenApply(
            verdict -> {
              if (!(verdict instanceof Verdict.Deny)) {
                releaseWhatMayGo(0);
              }
              return verdict;
            });
  }

  private CompletableFuture<Verdict> settle(Lane lane) {
    if (!lane.isHolding()) {
      return GO_ON;
    }
    return review(lane, false)
        .thenCompose(
            verdict ->
                lane.isHolding()
                    ? verdictOn(payloadOf(lane.all()))
                        .thenApply(
                            open ->
                                open.causes().isEmpty() ? open : new Verdict.Deny(open.causes()))
                    : completedFuture(verdict));
  }

  private void releaseWhatMayGo(int holdBack) {
    while (!held.isEmpty()
        && held.element().pieces.stream().allMatch(piece -> piece.mayGoOn(holdBack))) {
      Held message = held.remove();
      heldBytes -= message.size;
      message.pieces.forEach(Lane.Piece::goOn);
      message.release.run();
    }
  }

  private CompletableFuture<Verdict> verdictOn(Payload text) {
    return judge.secrets().redacted(text.json().document()) != null
        ? completedFuture(new Verdict.Deny(Censor.ECHO))
        : judge.verdicts(text).thenApply(verdicts -> verdicts.get(0));
  }

  private static Payload payloadOf(Tail.Excerpt excerpt) {
    return document(excerpt.json()).sized(0);
  }

  static Payload document(byte[] ownJson) {
    try {
      return Payload.document(ownJson, Direction.RESPONSE, MessageLimits.DEFAULT);
    } catch (UnreadableException e) {
      throw new IllegalStateException("Sluice's own wrapping is not JSON", e);
    }
  }

  /** One lane after another, up to the first denial. */
  private static CompletableFuture<Verdict> each(
      CompletableFuture<Verdict> first,
      Iterable<Lane> lanes,
      Function<Lane, CompletableFuture<Verdict>> task) {
    CompletableFuture<Verdict> last = first;
    for (Lane lane : lanes) {
      last =
          last.thenCompose(
              sofar -> sofar instanceof Verdict.Deny ? completedFuture(sofar) : task.apply(lane));
    }
    return last;
  }
}
