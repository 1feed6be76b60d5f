package dev.sluice.engine;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.filter.Verdict;
import dev.sluice.http.Bytes;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.web.Label;
import dev.sluice.web.ResponseTexts;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A response with a JSON value on each line. From a line that is not one, the rest is held and read
 * as one text, in which a sentence or a tag may span lines.
 */
final class JsonLines extends MessageStream {
  private final Judge judge;
  private final ResponseHead head;
  private final TokenStream tokens;
  private final Bytes line = new Bytes();
  private byte[] input = Bytes.NONE;
  private int position;
  private boolean text;
  private boolean sawLine;
  private @Nullable Ruling refusal;

  JsonLines(Judge judge, OpenCalls openCalls, ResponseHead head) {
    super(judge, openCalls, head);
    this.judge = judge;
    this.head = head;
    this.tokens = new TokenStream(judge, openCalls, this::cut);
  }

  /** A block of the first line is the answer's status. */
  Step orRefusal(Step step) {
    return refusal == null ? step : head.replaceWith(refusal, judge);
  }

  @Override
  void offer(byte[] decoded) {
    input = decoded;
    position = 0;
  }

  @Override
  @Nullable CompletableFuture<@Nullable Void> takeNext() {
    int start = position;
    if (start == input.length || refusal != null) {
      offer(Bytes.NONE);
      return null;
    }
    boolean complete = false;
    while (position < input.length && !complete) {
      complete = input[position++] == '\n' && !text;
    }
    if (line.size() + position - start > judge.policy().limits().maxBytes()) {
      tokens.cut(new Verdict.Deny(tooLarge()));
      return DONE;
    }
    line.add(input, start, position);
    return complete ? takeLine(false) : DONE;
  }

  @Override
  CompletableFuture<@Nullable Void> takeRest() {
    return refusal == null
        ? takeLine(true).thenCompose(taken -> goesOn() ? tokens.finish() : DONE)
        : DONE;
  }

  private CompletableFuture<@Nullable Void> takeLine(boolean last) {
    byte[] received = line.take();
    if (WholeBody.isBlank(received)) {
      return tokens.pass(received.length, () -> emitFiller(received));
    }
    byte[] bytes = requireNonNullElse(redacted(received), received);
    Payload payload;
    try {
      payload = read(bytes, last);
    } catch (UnreadableException e) {
      tokens.cut(new Verdict.Deny(e.why()));
      return DONE;
    }
    if (payload == null) {
      line.add(bytes);
      return DONE;
    }
    return tokens.take(payload, bytes.length, ruling -> emit(bytes, ruling));
  }

  /** Null for text of which more is to come. */
  private @Nullable Payload read(byte[] bytes, boolean last) throws UnreadableException {
    try {
      return parse(bytes);
    } catch (UnreadableException e) {
      // Broken JSON is not text to a client that might find a message or a token in it.
      boolean mayBeRpc = judge.speech().mayBeAnsweredInJsonRpc() && Bytes.contains(bytes, '{');
      if (mayBeRpc || tokens.isFromModel()) {
        throw e;
      }
    }
    text = true;
    return last
        ? ResponseTexts.read(bytes, Label.of(head.headers()), bytes.length, judge.policy().limits())
        : null;
  }

  private void emit(byte[] bytes, Ruling ruling) {
    noteIfFirst(ruling);
    emit(bytes, ruling, json -> ruling.denied() ? frame(json) : json);
  }

  private void cut(Ruling ruling) {
    noteIfFirst(ruling);
    endWith(ruling);
  }

  private void noteIfFirst(Ruling ruling) {
    if (ruling.denied() && !sawLine && !head.hasLeft()) {
      refusal = ruling;
    }
    sawLine = true;
  }

  @Override
  byte[] frame(byte[] json) {
    return new Bytes().add(json).add(new byte[] {'\n'}).take();
  }

  @Override
  public int heldBytes() {
    return line.size() + tokens.heldBytes();
  }
}
