package dev.sluice.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.block.Block;
import dev.sluice.block.BlockStyle;
import dev.sluice.block.Cause;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Bytes;
import dev.sluice.http.Direction;
import dev.sluice.json.Edit;
import dev.sluice.json.Splicer;
import dev.sluice.mcp.Answers;
import dev.sluice.mcp.Call;
import dev.sluice.mcp.Message;
import dev.sluice.mcp.Payload;
import dev.sluice.policy.Protocol;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A payload with the verdicts on it carried out.
 *
 * @param bytes what goes on in its place; empty if the original goes on
 * @param block the strictest decision, or null if nothing was withheld
 * @param denied whether nothing of the original is left
 * @param answersCall whether the bytes answer a call
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Ruling(byte[] bytes, @Nullable Block block, boolean denied, boolean answersCall) {
  static final Ruling UNTOUCHED = new Ruling(Bytes.NONE, null, false, false);

  /** Reports each verdict, and splices in each rewrite and each stand-in for a denied message. */
  static Ruling on(Payload payload, List<Verdict> verdicts, Judge judge, OpenCalls openCalls) {
    BlockStyle style = judge.policy().blockStyle();
    if (!payload.hasJsonRpc() && verdicts.get(0) instanceof Verdict.Deny denial) {
      return unaddressed(denial, judge, openCalls);
    }
    List<Edit> edits = new ArrayList<>();
    Decision strictest = null;
    boolean allDenied = true;
    boolean answersCall = false;
    for (int i = 0; i < verdicts.size(); i++) {
      Message message = payload.messages().get(i);
      Verdict verdict = verdicts.get(i);
      Call answered = openCalls.closeBy(message);
      Decision decision = judge.decide(message, answered, verdict);
      edits.addAll(Verdict.editsOf(verdict));
      if (verdict instanceof Verdict.Deny) {
        String standIn =
            answered != null || judge.mayPassOnIdOf(message)
                ? Answers.insteadOf(message, answered, decision.block(), style)
                : judge.notice(decision.block());
        edits.add(new Edit.Replace(message.json(), standIn));
      }
      allDenied &= verdict instanceof Verdict.Deny;
      answersCall |= answered != null;
      if (strictest == null || decision.action().compareTo(strictest.action()) > 0) {
        strictest = decision;
      }
    }
    if (edits.isEmpty()) {
      return UNTOUCHED;
    }
    // White space after a denied payload is dropped with it: in chunks, it might not have come yet.
    byte[] bytes =
        allDenied
            ? Answers.join(
                    edits.stream().map(edit -> ((Edit.Replace) edit).source()).toList(),
                    payload.isBatch())
                .getBytes(UTF_8)
            : Splicer.apply(payload.json().document(), edits);
    boolean withholds = requireNonNull(strictest).action().compareTo(Decision.Action.REWRITE) >= 0;
    return new Ruling(bytes, withholds ? strictest.block() : null, allDenied, answersCall);
  }

  /**
   * Blocks something from the server that has no id to go by. It may have been the answer, so every
   * open call is answered now: a client would otherwise wait for its timeout.
   */
  static Ruling unaddressed(Verdict denial, Judge judge, OpenCalls openCalls) {
    Block block = judge.decideForAll(openCalls, denial).block();
    String answers = openCalls.answerAll(block, judge.policy().blockStyle());
    List<Call> calls = judge.exchange().calls();
    // Every event of an A2A stream carries the call's id, so an answer does not close it.
    if (answers == null && calls.size() == 1 && judge.exchange().protocol() == Protocol.A2A) {
      answers = Answers.to(calls.get(0), block, judge.policy().blockStyle());
    }
    return new Ruling(
        (answers == null ? judge.notice(block) : answers).getBytes(UTF_8),
        block,
        true,
        answers != null);
  }

  /** Blocks what a server sent that could not be read, under its own ids if they can be told. */
  static Ruling unreadable(byte[] content, Cause cause, Judge judge, OpenCalls openCalls) {
    Verdict denial = new Verdict.Deny(cause);
    Payload salvaged = Payload.salvage(content, Direction.RESPONSE, judge.policy().limits());
    if (salvaged == null
        || !salvaged.messages().stream().allMatch(message -> message.id() != null)) {
      return unaddressed(denial, judge, openCalls);
    }
    return on(salvaged, Collections.nCopies(salvaged.messages().size(), denial), judge, openCalls);
  }

  boolean isUntouched() {
    return bytes.length == 0;
  }

  /** The bytes as the body of a whole response, or null if they answer nobody. */
  @Nullable String answers() {
    return answersCall ? new String(bytes, UTF_8) : null;
  }
}
