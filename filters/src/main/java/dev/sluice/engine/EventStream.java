package dev.sluice.engine;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.filter.Verdict;
import dev.sluice.http.Bytes;
import dev.sluice.http.Direction;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.Relay;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.sse.Frame;
import dev.sluice.sse.SseEvent;
import dev.sluice.sse.SseFramer;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A response of server-sent events. */
final class EventStream extends MessageStream {
  private final Judge judge;
  private final SseFramer framer;

  EventStream(Judge judge, OpenCalls openCalls, ResponseHead head) {
    super(judge, openCalls, head);
    this.judge = judge;
    this.framer = new SseFramer(judge.policy().limits().maxBytes());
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
    return take(framer.finish());
  }

  @Override
  byte[] frame(byte[] json) {
    return SseEvent.empty().withData(json).bytes();
  }

  @Override
  public int heldBytes() {
    return framer.pendingBytes();
  }

  private CompletableFuture<@Nullable Void> take(@Nullable Frame frame) {
    if (frame instanceof Frame.Whole whole) {
      return withSafeRemarks(withoutSecrets(whole.event()))
          .thenCompose(event -> judgeData(event, true));
    }
    if (frame instanceof Frame.Filler filler) {
      emitFiller(filler.bytes());
    } else if (frame instanceof Frame.Oversized oversized) {
      emit(withoutSecrets(oversized.stub()), oversized());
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
    if (!event.isAmbiguous() && (WholeBody.isBlank(data) || (event.isEndpoint() && isUrl(data)))) {
      emitFiller(event.bytes());
      return DONE;
    }
    CompletableFuture<Ruling> ruling;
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
      ruling = ruleOn(payload);
    } catch (UnreadableException e) {
      // A heartbeat under a type of its own may hold any text, but no broken JSON.
      boolean mustBeJson = event.isMessage() || event.isAmbiguous() || Bytes.contains(data, '{');
      ruling =
          mustBeJson ? unreadable(data, e) : ruleOn(Payload.ofText(data, null, Direction.RESPONSE));
    }
    return ruling.thenAccept(result -> emit(event, result));
  }

  // The session token in an endpoint's URL is for the client alone, and must reach it whole.
  private static boolean isUrl(byte[] data) {
    return IntStream.range(0, data.length)
        .allMatch(i -> data[i] > ' ' && data[i] != '{' && data[i] != '"');
  }

  private void emit(SseEvent event, Ruling ruling) {
    emit(event.bytes(), ruling, data -> event.withData(data).bytes());
  }
}
