package dev.sluice.extproc;

import com.google.common.collect.Comparators;
import io.envoyproxy.envoy.service.ext_proc.v3.ProcessingResponse;
import io.grpc.Metadata;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * How long Envoy waits for the reply to one message. It does not say, so {@code message_timeout} is
 * taken to be the shipped one. It waits longer only if {@code max_message_timeout} lets it, and the
 * operator tells us so in the stream's metadata. Thread-safe.
 */
final class Patience {
  private static final Metadata.Key<String> MAX_WAIT =
      Metadata.Key.of("x-sluice-max-wait", Metadata.ASCII_STRING_MARSHALLER);
  private static final Duration SHIPPED = Duration.ofSeconds(10);

  /** What is left for the limits, and for the reply to arrive. */
  private static final Duration MARGIN = Duration.ofSeconds(2);

  private final Metadata metadata;
  private final LongSupplier nanos;
  private final Consumer<ProcessingResponse.Builder> out;
  private long deadline;
  private boolean extended;

  Patience(Metadata metadata, LongSupplier nanos, Consumer<ProcessingResponse.Builder> out) {
    this.metadata = metadata;
    this.nanos = nanos;
    this.out = out;
  }

  synchronized void messageCame() {
    restart(SHIPPED);
    extended = false;
  }

  Duration grant(Duration wanted) {
    Duration most = longestWait();
    // Outside the lock, since sending may run the stream's other tasks.
    if (extend(most)) {
      out.accept(
          ProcessingResponse.newBuilder()
              .setOverrideMessageTimeout(
                  com.google.protobuf.Duration.newBuilder().setSeconds(most.toSeconds())));
    }
    return Comparators.min(wanted, left());
  }

  /**
   * Even for a short wait, since the real timer may be shorter than the shipped one. Envoy restarts
   * it only once for a message.
   */
  private synchronized boolean extend(Duration most) {
    if (extended || most.minus(MARGIN).compareTo(left()) <= 0) {
      return false;
    }
    extended = true;
    restart(most);
    return true;
  }

  private void restart(Duration timer) {
    deadline = nanos.getAsLong() + timer.minus(MARGIN).toNanos();
  }

  private synchronized Duration left() {
    return Duration.ofNanos(Math.max(0, deadline - nanos.getAsLong()));
  }

  private Duration longestWait() {
    String stated = metadata.get(MAX_WAIT);
    return stated != null && stated.matches("[0-9]{1,4}s")
        ? Duration.ofSeconds(Long.parseLong(stated.substring(0, stated.length() - 1)))
        : Duration.ZERO;
  }
}
