package dev.sluice.engine;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.Block;
import dev.sluice.block.Cause;
import dev.sluice.filter.Verdict;
import dev.sluice.filter.Visit;
import dev.sluice.http.Direction;
import dev.sluice.http.Headers;
import dev.sluice.mcp.Call;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.web.Upload;
import dev.sluice.websocket.Opcode;
import dev.sluice.websocket.Parcel;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Puts a socket's messages to the judge. The filters keep notes for the length of a request, so
 * each of the client's messages gets a visit of its own, in which its answer is judged too.
 */
final class SocketJudge {
  private static final Cause ID_IN_USE =
      UnreadableException.malformed(Direction.REQUEST, "its id is that of a call still open").why();

  /**
   * What becomes of a message.
   *
   * @param block why the socket closes, or null if the message goes on
   * @param instead the message as rewritten; with a block, what the client gets as an answer
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Fate(@Nullable Block block, byte @Nullable [] instead) {
    static final Fate UNTOUCHED = new Fate(null, null);
  }

  private final Judge judge;
  private final Visit whole;
  private final Visit admitted;
  private final Visit unasked;
  private final SocketCalls calls = new SocketCalls();
  private final Seam fromClient;
  private final Seam fromServer;
  private final SocketTokens tokens;
  private boolean spokeJsonRpc;

  /** To be made right after the gates, whose notes every message inherits. */
  SocketJudge(Judge judge) {
    this.judge = judge;
    whole = judge.exchange().visit();
    admitted = whole.part();
    unasked = admitted.part();
    fromClient = new Seam(judge, Direction.REQUEST);
    fromServer = new Seam(judge, Direction.RESPONSE);
    tokens = new SocketTokens(judge);
    whole.onEnd(calls::closeAll);
    whole.onEnd(unasked::end);
  }

  /** Judges something in a visit that ends with the verdict. */
  <T> CompletableFuture<T> apart(Supplier<CompletableFuture<T>> judging) {
    Visit visit = admitted.part();
    return within(visit, List.of(), judging).whenComplete((done, error) -> visit.end());
  }

  private <T extends @Nullable Object> CompletableFuture<T> within(
      Visit visit, List<Call> answered, Supplier<CompletableFuture<T>> judging) {
    judge.turnTo(visit, answered);
    return completedFuture(visit)
        .thenCompose(same -> judging.get())
        .whenComplete((done, error) -> judge.turnTo(whole, List.of()));
  }

  /** Fates go out in order, but a token's, and those behind it, perhaps during a later call. */
  CompletableFuture<?> judge(Direction direction, Parcel parcel, Consumer<Fate> out) {
    byte[] content = parcel.content();
    byte[] redacted = direction == Direction.RESPONSE ? judge.secrets().redacted(content) : null;
    if (parcel.opcode().isControl()) {
      boolean endsTokens = direction == Direction.RESPONSE && parcel.opcode() == Opcode.CLOSE;
      CompletableFuture<?> settled = endsTokens ? tokens.finish(out) : completedFuture(parcel);
      return settled
          .thenCompose(
              done ->
                  redacted == null ? control(direction, content) : refuse(direction, Censor.ECHO))
          .thenAccept(out);
    }
    Payload payload;
    try {
      payload =
          judge
              .speech()
              .onSocket(
                  requireNonNullElse(redacted, content), direction, judge.policy(), spokeJsonRpc);
    } catch (UnreadableException e) {
      return apart(() -> refuse(direction, e.why())).thenAccept(out);
    }
    if (direction == Direction.REQUEST) {
      spokeJsonRpc |= payload.hasJsonRpc();
      return request(payload, content).thenAccept(out);
    }
    boolean isToken = tokens.wants(payload) && calls.answeredBy(payload).isEmpty();
    // A placeholder could break the layout of other bytes than JSON's, or of a text in pieces.
    if (redacted != null && (isToken || isWrapped(payload))) {
      return refuse(direction, Censor.ECHO).thenAccept(out);
    }
    int size = parcel.wire().length;
    if (isToken) {
      unasked.speak(judge.speech().protocolOf(payload));
      return within(unasked, List.of(), () -> tokens.take(payload, size, out));
    }
    return response(payload, content, redacted).thenCompose(fate -> tokens.pass(fate, size, out));
  }

  int heldBytes(Direction direction) {
    return direction == Direction.RESPONSE ? tokens.heldBytes() : 0;
  }

  /** Heartbeats must get through allow lists and limits, so they are only scanned. */
  private CompletableFuture<Fate> control(Direction direction, byte[] content) {
    if (content.length == 0) {
      return completedFuture(Fate.UNTOUCHED);
    }
    return judge
        .verdictOnContent(Payload.ofText(content, null, direction))
        .thenCombine(seam(direction).join(content), Verdict::stricter)
        .thenApply(
            verdict -> {
              Decision decision =
                  verdict instanceof Verdict.Allow ? null : judge.decide(direction, null, verdict);
              return verdict instanceof Verdict.Deny
                  ? new Fate(requireNonNull(decision).block(), null)
                  : Fate.UNTOUCHED;
            });
  }

  private CompletableFuture<Fate> request(Payload payload, byte[] content) {
    Visit visit = admitted.part();
    visit.speak(judge.speech().protocolOf(payload));
    if (isWrapped(payload)) {
      visit.note(Upload.SLOT, Upload.of(content, new Headers()));
    }
    Cause refusal =
        calls.clashWith(payload.calls()) ? ID_IN_USE : judge.speech().refusalOf(payload);
    Supplier<CompletableFuture<List<Verdict>>> filters =
        () ->
            refusal == null
                ? judge.verdictsOnRequest(payload, true, Verdict.ALLOW)
                : completedFuture(denyAll(payload, new Verdict.Deny(refusal)));
    return within(
            visit,
            List.of(),
            () ->
                verdicts(payload, content, filters)
                    .thenApply(verdicts -> ruleOnRequest(payload, verdicts))
                    .thenCompose(this::onceRecorded))
        .whenComplete((fate, error) -> calls.sent(payload, visit));
  }

  private Fate ruleOnRequest(Payload payload, List<Verdict> verdicts) {
    judge.noteCalls(payload.calls());
    if (verdicts.stream().anyMatch(Verdict.Deny.class::isInstance)) {
      Refusal refusal = Refusal.of(payload, verdicts, new RequestLine(whole.request()), judge);
      return new Fate(refusal.block(), payload.calls().isEmpty() ? null : refusal.reply().body());
    }
    Ruling ruling = Ruling.on(payload, verdicts, judge, new OpenCalls());
    return ruling.isUntouched() ? Fate.UNTOUCHED : new Fate(null, ruling.bytes());
  }

  private CompletableFuture<Fate> onceRecorded(Fate fate) {
    CompletableFuture<Boolean> records = judge.takeUnsafeRecords();
    return records == null
        ? completedFuture(fate)
        : records.thenApply(
            safe ->
                safe ? fate : new Fate(judge.overrule(null, RequestLeg.UNRECORDED).block(), null));
  }

  private CompletableFuture<Fate> response(
      Payload payload, byte[] content, byte @Nullable [] redacted) {
    List<SocketCalls.Open> answered = calls.answeredBy(payload);
    List<Call> asked = answered.stream().map(SocketCalls.Open::call).toList();
    OpenCalls open = new OpenCalls();
    open.expect(asked, payload.isBatch());
    unasked.speak(judge.speech().protocolOf(payload));
    return within(
            answered.isEmpty() ? unasked : answered.get(0).visit(),
            asked,
            () -> {
              if (redacted != null) {
                judge.reportEcho(open);
              }
              return verdicts(payload, content, () -> judge.verdicts(payload))
                  .thenApply(verdicts -> ruleOnResponse(payload, verdicts, open, redacted));
            })
        .whenComplete((fate, error) -> answered.forEach(calls::close));
  }

  private Fate ruleOnResponse(
      Payload payload, List<Verdict> verdicts, OpenCalls open, byte @Nullable [] redacted) {
    Ruling ruling = Ruling.on(payload, verdicts, judge, open);
    if (verdicts.stream().anyMatch(Verdict.Deny.class::isInstance)) {
      return new Fate(requireNonNull(ruling.block()), ruling.answersCall() ? ruling.bytes() : null);
    }
    return new Fate(null, ruling.isUntouched() ? redacted : ruling.bytes());
  }

  /** Text has no form of its own, so it is read on from the text before it. */
  private CompletableFuture<List<Verdict>> verdicts(
      Payload payload, byte[] content, Supplier<CompletableFuture<List<Verdict>>> filters) {
    if (!isWrapped(payload)) {
      return filters.get();
    }
    return seam(payload.messages().get(0).direction())
        .join(content)
        .thenCompose(
            joint ->
                joint instanceof Verdict.Deny
                    ? completedFuture(denyAll(payload, joint))
                    : filters.get().thenApply(verdicts -> List.of(uneditable(verdicts.get(0)))));
  }

  private static Verdict uneditable(Verdict verdict) {
    return verdict instanceof Verdict.Rewrite ? new Verdict.Deny(verdict.causes()) : verdict;
  }

  private static List<Verdict> denyAll(Payload payload, Verdict denial) {
    return Collections.nCopies(payload.messages().size(), denial);
  }

  private CompletableFuture<Fate> refuse(Direction direction, Cause cause) {
    return completedFuture(
        new Fate(judge.decide(direction, null, new Verdict.Deny(cause)).block(), null));
  }

  private Seam seam(Direction direction) {
    return direction == Direction.REQUEST ? fromClient : fromServer;
  }

  private static boolean isWrapped(Payload payload) {
    return payload.messages().get(0).isWrapped();
  }
}
