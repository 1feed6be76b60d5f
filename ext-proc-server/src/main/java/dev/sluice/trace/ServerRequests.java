package dev.sluice.trace;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.filter.Exchange;
import java.time.Duration;
import java.time.InstantSource;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The spans of requests that servers have made. A client answers in another exchange, which may go
 * to another replica, so these wait only so long, and only so many. Thread-safe.
 */
final class ServerRequests {
  static final int MOST = 1000;
  static final Duration PATIENCE = Duration.ofMinutes(5);

  private record Key(String server, String agent, String session, String id) {}

  private final Cache<Key, Operation> waiting;

  ServerRequests(InstantSource clock) {
    waiting =
        Caffeine.newBuilder()
            .maximumSize(MOST)
            .expireAfterWrite(PATIENCE)
            .ticker(() -> TimeUnit.MILLISECONDS.toNanos(clock.millis()))
            .executor(Runnable::run)
            .<Key, Operation>evictionListener((key, request, cause) -> giveUpOn(request))
            .build();
  }

  void await(Exchange exchange, String id, Operation request) {
    Key key = keyOf(exchange, id);
    // Without a session, an id could be any client's.
    boolean waits = request.span.isRecording() && !key.session().isEmpty();
    giveUpOn(waits ? waiting.asMap().put(key, request) : request);
  }

  /** Hands over the request that a client's answer is for. */
  @Nullable Operation take(Exchange exchange, String id) {
    return waiting.asMap().remove(keyOf(exchange, id));
  }

  void expire() {
    waiting.cleanUp();
  }

  void giveUp() {
    expire();
    waiting.asMap().keySet().forEach(key -> giveUpOn(waiting.asMap().remove(key)));
  }

  private static void giveUpOn(@Nullable Operation request) {
    if (request != null) {
      request.endWhereItBegan();
    }
  }

  private static Key keyOf(Exchange exchange, String id) {
    String session = Labels.sessionIn(exchange.visit().request());
    return new Key(exchange.origin().server(), exchange.agent(), session, id);
  }
}
