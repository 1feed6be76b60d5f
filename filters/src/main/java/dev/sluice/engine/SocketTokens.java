package dev.sluice.engine;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.engine.SocketJudge.Fate;
import dev.sluice.llm.Deltas;
import dev.sluice.mcp.Payload;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives a socket a {@link TokenStream}, from the first token that its server sends. */
final class SocketTokens {
  private final Judge judge;
  private @Nullable TokenStream stream;

  /** Takes the block that cuts the stream. It closes the socket, whichever message gets it. */
  private Consumer<Fate> latest = fate -> {};

  /** Only in monitor mode does anything follow a cut. */
  private boolean cut;

  SocketTokens(Judge judge) {
    this.judge = judge;
  }

  boolean wants(Payload payload) {
    if (cut || payload.isBatch() || payload.messages().get(0).isWrapped()) {
      return false;
    }
    Deltas deltas = Deltas.in(payload.json());
    return !deltas.pieces().isEmpty() || (stream != null && !deltas.ended().isEmpty());
  }

  /** Judges a message that it {@link #wants}, whose fate may come during a later call. */
  CompletableFuture<@Nullable Void> take(Payload payload, int size, Consumer<Fate> out) {
    if (stream == null) {
      stream = new TokenStream(judge, new OpenCalls(), this::onCut);
    }
    latest = out;
    return stream.take(payload, size, ruling -> out.accept(fateOf(ruling)));
  }

  /** Keeps a message that has been judged behind the tokens that wait. A block waits for none. */
  CompletableFuture<@Nullable Void> pass(Fate fate, int size, Consumer<Fate> out) {
    if (stream == null || fate.block() != null) {
      out.accept(fate);
      return completedFuture(null);
    }
    latest = out;
    return stream.pass(size, () -> out.accept(fate));
  }

  /** Settles the tokens that wait, when the server closes. */
  CompletableFuture<@Nullable Void> finish(Consumer<Fate> out) {
    latest = out;
    return stream == null ? completedFuture(null) : stream.finish();
  }

  int heldBytes() {
    return stream == null ? 0 : stream.heldBytes();
  }

  private void onCut(Ruling ruling) {
    cut = true;
    stream = null;
    latest.accept(new Fate(ruling.block(), null));
  }

  private static Fate fateOf(Ruling ruling) {
    if (ruling.denied()) {
      return new Fate(ruling.block(), null);
    }
    return ruling.isUntouched() ? Fate.UNTOUCHED : new Fate(null, ruling.bytes());
  }
}
