package dev.sluice.filter;

import dev.sluice.block.Cause;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The gateway's side of an exchange, for checks that keep it waiting or end it. Thread-safe. */
public final class Line {
  private final CompletableFuture<Cause> cut = new CompletableFuture<>();
  private final CompletableFuture<Boolean> gone = new CompletableFuture<>();
  private volatile UnaryOperator<Duration> patience = UnaryOperator.identity();
  private final AtomicBoolean waited = new AtomicBoolean();
  private volatile boolean spared;

  /** Asks the gateway to wait for the verdict under way, and says how long it will. */
  public Duration askToWait(Duration wanted) {
    waited.set(true);
    return patience.apply(wanted);
  }

  /** Whether the gateway was asked to wait since the last call. */
  public boolean takeWait() {
    return waited.getAndSet(false);
  }

  /** For a gateway that does not wait for ever: its answer to {@link #askToWait}. */
  public void limitWaits(UnaryOperator<Duration> granted) {
    patience = granted;
  }

  /** Ends the exchange with a block, even if it is silent. */
  public void cut(Cause cause) {
    if (cause.isBinding() || !spared) {
      cut.complete(cause);
    }
  }

  /** From now on, only a binding cause cuts it. */
  public void spare() {
    spared = true;
  }

  /** The task runs on any thread, and must not block. */
  @SuppressWarnings("FutureReturnValueIgnored") // The future never fails.
  public void onCut(Consumer<Cause> task) {
    cut.thenAccept(task);
  }

  /** Null unless the exchange has been cut. */
  public @Nullable Cause cutFor() {
    return cut.getNow(null);
  }

  /** Says that nobody waits for a verdict any more. */
  public void hangUp() {
    gone.complete(true);
  }

  /** The task runs once the exchange is cut or the caller has left, on any thread. */
  @SuppressWarnings("FutureReturnValueIgnored") // The futures never fail.
  public void onLoss(Runnable task) {
    CompletableFuture.anyOf(cut, gone).thenRun(task);
  }
}
