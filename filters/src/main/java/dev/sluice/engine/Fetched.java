package dev.sluice.engine;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.BlockReason;
import dev.sluice.block.Cause;
import dev.sluice.http.Bytes;
import dev.sluice.json.JsonEnd;
import dev.sluice.json.JsonReader;
import dev.sluice.policy.Protocol;
import dev.sluice.web.FetchedSecrets;
import dev.sluice.web.Label;
import dev.sluice.web.Sniffer;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A response that answers no JSON-RPC call, and is no event stream. It is held until it shows
 * itself to be a {@link Download} or {@link JsonLines}, or else until it is all there.
 */
final class Fetched implements ResponseBody {
  /** How much of a file is read from where it turns binary. */
  private static final int READ_OF_BINARY = 4096;

  private final Judge judge;
  private final RequestLeg request;
  private final ResponseHead head;
  private final Delivery delivery;
  private final Label label;
  private final boolean textual;
  private final long declaredLength;
  private final Bytes wire = new Bytes();
  private final Bytes content = new Bytes();
  private final Sniffer sniffer = new Sniffer();
  private final JsonEnd firstValue = new JsonEnd();
  private long wireBytes;
  private boolean pastFirstValue;
  private boolean pastFirstLine;
  private boolean mayBeLines;
  private @Nullable ResponseBody reader;

  Fetched(Judge judge, RequestLeg request, ResponseHead head, Delivery delivery) {
    this.judge = judge;
    this.request = request;
    this.head = head;
    this.delivery = delivery;
    this.label = Label.of(head.headers());
    this.textual = label.isTextual();
    this.declaredLength = head.headers().number("content-length");
    // A file that fits is better judged whole, since a block can then be its status.
    this.mayBeLines =
        (head.type().isJson() || label.isJsonLines())
            && !head.isPartial()
            && head.type().foreignCharset() == null
            && delivery != Delivery.WHOLE
            && (declaredLength < 0 || declaredLength > judge.policy().limits().maxBytes());
  }

  /** Whether a response with such headers might pass without being held whole. */
  static boolean mayStream(ResponseHead head) {
    Label label = Label.of(head.headers());
    return !label.isTextual() || label.isJsonLines();
  }

  @Override
  public CompletableFuture<Step> read(byte[] chunk, Inflow.Piece piece, boolean end) {
    if (reader != null) {
      return readOn(reader, chunk, piece, end);
    }
    wireBytes += chunk.length;
    content.add(piece.bytes());
    if (head.isCompressed()) {
      wire.add(chunk);
    }
    reader = choose(piece, end || wireBytes == declaredLength);
    if (reader == null) {
      return completedFuture(head.keep());
    }
    if (judge.exchange().protocol() == Protocol.HTTP) {
      boolean fromTheWeb = label.isForBrowsers() || reader instanceof Download;
      judge
          .exchange()
          .visit()
          .insteadOfRedacting(FetchedSecrets.actionFor(judge.policy(), fromTheWeb));
    }
    byte[] decoded = content.take();
    return readOn(
        reader,
        head.isCompressed() ? wire.take() : decoded,
        new Inflow.Piece(decoded, piece.failure()),
        end);
  }

  private CompletableFuture<Step> readOn(
      ResponseBody chosen, byte[] chunk, Inflow.Piece piece, boolean end) {
    CompletableFuture<Step> step = chosen.read(chunk, piece, end);
    return chosen instanceof JsonLines lines ? step.thenApply(lines::orRefusal) : step;
  }

  private @Nullable ResponseBody choose(Inflow.Piece piece, boolean whole) {
    Cause failure = piece.failure();
    boolean full = Math.max(wireBytes, content.size()) > judge.policy().limits().maxBytes();
    long binaryFrom = textual ? -1 : sniffer.add(piece.bytes(), whole).binaryFrom();
    boolean intact = failure == null || failure.reason() == BlockReason.RESPONSE_SIZE;
    if (binaryFrom >= 0
        && intact
        && (whole || full || content.size() >= binaryFrom + READ_OF_BINARY)) {
      return new Download(judge, head, (int) Math.min(content.size(), binaryFrom + READ_OF_BINARY));
    }
    if (mayBeLines && (label.isJsonLines() || showsSecondLine(piece.bytes()))) {
      return new JsonLines(judge, request.openCalls(), head);
    }
    return whole || full || failure != null ? new SingleBody(judge, request, head, delivery) : null;
  }

  /** Many servers label their lines as plain JSON. */
  private boolean showsSecondLine(byte[] bytes) {
    int at = pastFirstValue ? 0 : firstValue.find(bytes, 0);
    pastFirstValue = at >= 0;
    for (; pastFirstValue && at < bytes.length; at++) {
      if (!JsonReader.isSpace(bytes[at])) {
        mayBeLines = pastFirstLine && bytes[at] == '{';
        return mayBeLines;
      }
      pastFirstLine |= bytes[at] == '\n';
    }
    return false;
  }

  @Override
  public @Nullable MessageStream asStream() {
    return reader == null ? null : reader.asStream();
  }

  @Override
  public boolean needsDecoding() {
    return reader == null || reader.needsDecoding();
  }

  @Override
  public int heldBytes() {
    return reader == null ? content.size() : reader.heldBytes();
  }
}
