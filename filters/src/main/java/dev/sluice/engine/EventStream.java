package dev.sluice.engine;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.Cause;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Bytes;
import dev.sluice.http.Direction;
import dev.sluice.llm.Deltas;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.Relay;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.policy.Protocol;
import dev.sluice.sse.Frame;
import dev.sluice.sse.SseEvent;
import dev.sluice.sse.SseFramer;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A response of server-sent events. Those that are not MCP's go through a {@link TokenStream}. */
final class EventStream extends MessageStream {
  private static final byte[] ERROR_EVENT = "event: error\n\n".getBytes(US_ASCII);
  private static final byte[] END_OF_TOKENS = "[DONE]".getBytes(US_ASCII);

  private final Judge judge;
  private final OpenCalls openCalls;
  private final SseFramer framer;
  private final boolean mcp;

  /** Null for as long as the stream is all MCP. */
  private @Nullable TokenStream tokens;

  EventStream(Judge judge, OpenCalls openCalls, ResponseHead head) {
    super(judge, openCalls, head);
    this.judge = judge;
    this.framer = new SseFramer(judge.policy().limits().maxBytes());
    this.openCalls = openCalls;
    this.mcp = judge.exchange().protocol() == Protocol.MCP;
    this.tokens = mcp ? null : new TokenStream(judge, openCalls, this::endWith);
  }

  @Override
  void offer(byte[] decoded) {
    framer.offer(decoded);
  }

  @Override
  @Nullable CompletableFuture<@Nullable Void> takeNext() {
    Frame frame = framer.next();
    return frame == null ? null : take(frame);
  }

  @Override
  CompletableFuture<@Nullable Void> takeRest() {
    return take(framer.finish()).thenCompose(taken -> finishTokens());
  }

  @Override
  byte[] frame(byte[] json) {
    // Anthropic's SDKs know an error by the event's type, as do A2A's over REST.
    boolean rest =
        judge.exchange().protocol() == Protocol.A2A && judge.exchange().calls().isEmpty();
    SseEvent event = isFromModel() || rest ? new SseEvent(ERROR_EVENT) : SseEvent.empty();
    return event.withData(json).bytes();
  }

  @Override
  public int heldBytes() {
    return framer.pendingBytes() + (tokens == null ? 0 : tokens.heldBytes());
  }

  private boolean isFromModel() {
    return tokens != null && tokens.isFromModel();
  }

  private CompletableFuture<@Nullable Void> finishTokens() {
    return tokens != null && goesOn() ? tokens.finish() : DONE;
  }

  /** Emits something once the events before it have gone on. */
  private CompletableFuture<@Nullable Void> inTurn(int size, Runnable emitter) {
    if (tokens != null) {
      return tokens.pass(size, emitter);
    }
    emitter.run();
    return DONE;
  }

  private CompletableFuture<@Nullable Void> passOn(byte[] filler) {
    return inTurn(filler.length, () -> emitFiller(filler));
  }

  private CompletableFuture<@Nullable Void> replace(SseEvent event, Ruling ruling) {
    return inTurn(event.bytes().length + ruling.bytes().length, () -> emit(event, ruling));
  }

  private CompletableFuture<@Nullable Void> cut(Cause cause) {
    requireNonNull(tokens).cut(new Verdict.Deny(cause));
    return DONE;
  }

  private CompletableFuture<@Nullable Void> take(@Nullable Frame frame) {
    if (frame instanceof Frame.Whole whole) {
      return withSafeRemarks(withoutSecrets(whole.event()))
          .thenCompose(event -> judgeData(event, true));
    }
    if (frame instanceof Frame.Filler filler) {
      return passOn(filler.bytes());
    }
    if (frame instanceof Frame.Oversized oversized) {
      return isFromModel()
          ? cut(tooLarge())
          : replace(withoutSecrets(oversized.stub()), oversized());
    }
    return DONE;
  }

  private SseEvent withoutSecrets(SseEvent event) {
    byte[] redacted = redacted(event.bytes());
    return redacted == null ? event : new SseEvent(redacted);
  }

  // Clients ignore comments, unless they show a failed response's body as it is.
  private CompletableFuture<SseEvent> withSafeRemarks(SseEvent event) {
    if (event.remarks().length == 0) {
      return completedFuture(event);
    }
    return judge
        .verdicts(Payload.ofText(event.remarks(), null, Direction.RESPONSE))
        .thenApply(
            verdicts -> {
              Verdict verdict = verdicts.get(0);
              if (!(verdict instanceof Verdict.Allow)) {
                judge.decide(Direction.RESPONSE, null, verdict);
              }
              return verdict instanceof Verdict.Deny ? event.withoutRemarks() : event;
            });
  }

  private CompletableFuture<@Nullable Void> judgeData(SseEvent event, boolean mayCarryAnswer) {
    byte[] data = event.data();
    if (!event.isAmbiguous() && (WholeBody.isBlank(data) || isEndpointUrl(event))) {
      return passOn(event.bytes());
    }
    try {
      if (event.isAmbiguous()) {
        throw UnreadableException.malformed(
            Direction.RESPONSE, "clients could disagree on what the event's data is");
      }
      Payload payload = parse(data);
      byte[] relayed = mayCarryAnswer ? Relay.answerIn(payload) : null;
      if (relayed != null) {
        return judgeData(event.withData(relayed), false);
      }
      return judgeMessage(event, payload);
    } catch (UnreadableException e) {
      if (mayBeText(event)) {
        return judgeMessage(event, Payload.ofText(data, null, Direction.RESPONSE))
            .thenCompose(judged -> Arrays.equals(data, END_OF_TOKENS) ? finishTokens() : DONE);
      }
      return isFromModel()
          ? cut(e.why())
          : unreadable(data, e).thenCompose(ruling -> replace(event, ruling));
    }
  }

  private CompletableFuture<@Nullable Void> judgeMessage(SseEvent event, Payload payload) {
    // A request can pose as MCP, and still be answered by a model.
    if (tokens == null && !payload.hasJsonRpc() && Deltas.in(payload.json()).shape() != null) {
      tokens = new TokenStream(judge, openCalls, this::endWith);
    }
    return tokens == null
        ? ruleOn(payload).thenAccept(ruling -> emit(event, ruling))
        : tokens.take(payload, event.bytes().length, ruling -> emit(event, ruling));
  }

  /** Broken JSON is not text to a client that might find a message or a token in it. */
  private boolean mayBeText(SseEvent event) {
    if (event.isAmbiguous()) {
      return false;
    }
    if (judge.speech().mayBeAnsweredInJsonRpc()) {
      // MCP has text only in a heartbeat, under a type of its own.
      return !Bytes.contains(event.data(), '{') && !(mcp && event.isMessage());
    }
    return !Deltas.mayBeIn(event.data());
  }

  // The session token in an endpoint's URL is for the client alone, and must reach it whole.
  private boolean isEndpointUrl(SseEvent event) {
    byte[] data = event.data();
    return event.isEndpoint()
        && judge.speech().mayBeAnsweredInJsonRpc()
        && IntStream.range(0, data.length)
            .allMatch(i -> data[i] > ' ' && data[i] != '{' && data[i] != '"');
  }

  private void emit(SseEvent event, Ruling ruling) {
    emit(event.bytes(), ruling, data -> event.withData(data).bytes());
  }
}
