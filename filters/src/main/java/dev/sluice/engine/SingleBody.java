package dev.sluice.engine;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.Block;
import dev.sluice.block.Cause;
import dev.sluice.filter.Secrets;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Bytes;
import dev.sluice.http.Direction;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.policy.DetectionAction;
import dev.sluice.policy.Protocol;
import dev.sluice.sse.SseEvent;
import dev.sluice.web.FetchedSecrets;
import dev.sluice.web.Label;
import dev.sluice.web.MediaPolicy;
import dev.sluice.web.ResponseTexts;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A response that is one JSON value, or one piece of text. */
final class SingleBody implements ResponseBody {
  private final Judge judge;
  private final RequestLeg request;
  private final OpenCalls openCalls;
  private final ResponseHead head;
  private final WholeBody body;

  /** Whether a stand-in has gone out, after which the upstream's bytes are dropped. */
  private boolean replaced;

  SingleBody(Judge judge, RequestLeg request, ResponseHead head, Delivery delivery) {
    this.judge = judge;
    this.request = request;
    this.openCalls = request.openCalls();
    this.head = head;
    this.body =
        new WholeBody(
            Direction.RESPONSE,
            judge.policy().limits(),
            head.headers(),
            delivery,
            head.isCompressed());
  }

  @Override
  public CompletableFuture<Step> read(byte[] chunk, Inflow.Piece piece, boolean end) {
    if (replaced) {
      return completedFuture(head.keep());
    }
    WholeBody.Progress progress = body.add(chunk, piece, end);
    Cause failure = body.failure();
    if (failure != null) {
      body.discard();
      Ruling ruling = Ruling.unaddressed(new Verdict.Deny(failure), judge, openCalls);
      // With the headers gone, a reply would only cut the client off; an answer is better.
      return completedFuture(
          head.hasLeft() && ruling.answersCall()
              ? carryOut(ruling, null)
              : head.replaceWith(ruling, judge));
    }
    return switch (progress) {
      case INCOMPLETE -> completedFuture(head.keep());
      case PADDING -> completedFuture(head.release(piece.bytes()));
      case WHOLE -> judgeWhole();
    };
  }

  private CompletableFuture<Step> judgeWhole() {
    Secrets secrets = judge.secrets();
    String charset = head.type().foreignCharset();
    // No placeholder can be spliced into text of another charset.
    if (charset != null
        && secrets.redacted(
                Payload.ofText(body.content(), charset, Direction.RESPONSE).json().document())
            != null) {
      return completedFuture(
          carryOut(Ruling.unaddressed(new Verdict.Deny(Censor.ECHO), judge, openCalls), null));
    }
    byte[] redacted = secrets.redacted(body.content());
    if (redacted != null) {
      head.tell(judge.reportEcho(openCalls));
    }
    return rule(redacted).thenApply(ruling -> carryOut(ruling, redacted));
  }

  private CompletableFuture<Ruling> rule(byte @Nullable [] redacted) {
    byte[] content = redacted == null ? body.content() : redacted;
    if (WholeBody.isBlank(content)) {
      return completedFuture(Ruling.UNTOUCHED);
    }
    if (isNotMcp() && openCalls.isEmpty()) {
      return rulePlain(content);
    }
    Payload payload;
    try {
      if (head.type().foreignCharset() != null) {
        throw UnreadableException.malformed(Direction.RESPONSE, "its charset is not UTF-8");
      }
      payload =
          redacted == null
              ? body.parse()
              : Payload.read(redacted, Direction.RESPONSE, judge.policy().limits());
    } catch (UnreadableException e) {
      if (e.isPastLimit() || mustBeJson(content)) {
        return completedFuture(Ruling.unreadable(content, e.why(), judge, openCalls));
      }
      return ruleOn(Payload.ofText(content, head.type().foreignCharset(), Direction.RESPONSE));
    }
    return ruleOn(payload);
  }

  private boolean isNotMcp() {
    return judge.exchange().protocol() != Protocol.MCP;
  }

  private CompletableFuture<Ruling> rulePlain(byte[] content) {
    Cause problem = MediaPolicy.problemWithWhole(content, head.headers(), judge.policy());
    if (problem != null) {
      return completedFuture(Ruling.unaddressed(new Verdict.Deny(problem), judge, openCalls));
    }
    Payload payload;
    try {
      payload = readPlain(content);
    } catch (UnreadableException e) {
      return completedFuture(Ruling.unreadable(content, e.why(), judge, openCalls));
    }
    if (request.hadBody() && !payload.hasJsonRpc() && FetchedSecrets.isGrant(payload, content)) {
      judge.exchange().visit().insteadOfRedacting(DetectionAction.IGNORE);
    }
    return ruleOn(payload);
  }

  private Payload readPlain(byte[] content) throws UnreadableException {
    boolean mayBeRpc = judge.speech().mayBeAnsweredInJsonRpc();
    try {
      if (head.type().foreignCharset() != null) {
        throw UnreadableException.malformed(Direction.RESPONSE, "its charset is not UTF-8");
      }
      if (mayBeRpc || !head.isPartial()) {
        return judge.speech().response(content, judge.policy().limits());
      }
    } catch (UnreadableException e) {
      if (mayBeRpc && (e.isPastLimit() || mustBeJson(content))) {
        throw e;
      }
    }
    return ResponseTexts.read(
        content, Label.of(head.headers()), content.length, judge.policy().limits());
  }

  // Error pages and acknowledgements come in any form, and are read as text. That is no way to
  // read what an MCP client might still find a message in.
  private boolean mustBeJson(byte[] content) {
    boolean labelled = head.type().isJson() || head.type().isEventStream();
    if (head.promisesContent()
        && (labelled || (!openCalls.isEmpty() && !request.line().isTwoEndpointPost()))) {
      return true;
    }
    boolean toMcpClient = labelled || !openCalls.isEmpty() || request.line().acceptsEventStream();
    return toMcpClient && !head.isError() && Bytes.contains(content, '{');
  }

  private CompletableFuture<Ruling> ruleOn(Payload payload) {
    if (request.isOAuth() && !payload.hasJsonRpc()) {
      return completedFuture(Ruling.UNTOUCHED);
    }
    return judge
        .verdicts(payload)
        .thenApply(verdicts -> Ruling.on(payload, verdicts, judge, openCalls));
  }

  private Step carryOut(Ruling ruling, byte @Nullable [] redacted) {
    Block block = ruling.block();
    replaced = ruling.denied();
    head.tell(block);
    Step step;
    if (ruling.isUntouched() && redacted != null) {
      step = head.release(redacted);
    } else if (ruling.isUntouched()) {
      step = head.hasLeft() ? head.release(body.content()) : head.releaseAsItCame(body.wire());
    } else if (ruling.denied() && !head.hasLeft() && isNotMcp() && !ruling.answersCall()) {
      // Nothing of the page's own headers may stay: not its cookies, nor its leave to be cached.
      step = head.replaceWith(ruling, judge);
    } else if (block != null && ruling.denied()) {
      Step.Reply reply = judge.reply(block, ruling.answers());
      head.edits().set("content-type", "application/json");
      if (!head.isError()) {
        head.edits().set(":status", Integer.toString(reply.status()));
      }
      step =
          head.release(
              head.hasLeft() && head.type().isEventStream()
                  ? SseEvent.empty().withData(reply.body()).bytes()
                  : reply.body());
    } else {
      step = head.release(ruling.bytes());
    }
    body.discard();
    return step;
  }

  @Override
  public int heldBytes() {
    return body.size();
  }
}
