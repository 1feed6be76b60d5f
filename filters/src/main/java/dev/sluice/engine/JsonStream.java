package dev.sluice.engine;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.http.Bytes;
import dev.sluice.json.JsonEnd;
import dev.sluice.json.JsonReader;
import dev.sluice.mcp.UnreadableException;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A response of JSON values, one after another. MCP has no such thing, but servers answer {@code
 * subscriptions/listen} with it, and that answer never ends.
 */
final class JsonStream extends MessageStream {
  private final int maxBytes;
  private final Bytes value = new Bytes();
  private @Nullable JsonEnd valueEnd;
  private boolean skipping;
  private byte[] input = Bytes.NONE;
  private int position;

  JsonStream(Judge judge, OpenCalls openCalls, ResponseHead head) {
    super(judge, openCalls, head);
    maxBytes = judge.policy().limits().maxBytes();
  }

  @Override
  void offer(byte[] decoded) {
    input = decoded;
    position = 0;
  }

  @Override
  @Nullable CompletableFuture<@Nullable Void> takeNext() {
    int start = position;
    if (start == input.length) {
      offer(Bytes.NONE);
      return null;
    }
    if (valueEnd == null) {
      while (position < input.length && JsonReader.isSpace(input[position])) {
        position++;
      }
      emitFiller(Arrays.copyOfRange(input, start, position));
      valueEnd = position < input.length ? new JsonEnd() : null;
      return DONE;
    }
    int end = valueEnd.find(input, start);
    position = end < 0 ? input.length : end;
    if (!skipping && value.size() + position - start > maxBytes) {
      skipping = true;
      value.clear();
      emit(Bytes.NONE, oversized(), json -> json);
    } else if (!skipping) {
      value.add(input, start, position);
    }
    return end < 0 ? DONE : takeRest();
  }

  @Override
  CompletableFuture<@Nullable Void> takeRest() {
    valueEnd = null;
    skipping = false;
    byte[] received = value.take();
    if (received.length == 0) {
      return DONE;
    }
    byte[] json = requireNonNullElse(redacted(received), received);
    CompletableFuture<Ruling> ruling;
    try {
      ruling = ruleOn(parse(json));
    } catch (UnreadableException e) {
      ruling = unreadable(json, e);
    }
    return ruling.thenAccept(result -> emit(json, result, same -> same));
  }

  @Override
  byte[] frame(byte[] json) {
    return new Bytes().add(json).add(new byte[] {'\n'}).take();
  }

  @Override
  public int heldBytes() {
    return value.size();
  }
}
