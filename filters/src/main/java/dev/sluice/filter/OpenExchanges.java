package dev.sluice.filter;

import dev.sluice.block.Cause;
import dev.sluice.http.Headers;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The exchanges under way, so that they can be cut. As a gate it follows those that identify the
 * caller, and precedes those that turn a stopped caller away, so that no exchange slips between.
 */
public final class OpenExchanges implements Gate.Immediate {
  private final Map<Visit, Exchange> open = new ConcurrentHashMap<>();

  @Override
  public Verdict judge(Exchange exchange, Headers request) {
    Visit visit = exchange.visit();
    open.put(visit, exchange);
    visit.onEnd(() -> open.remove(visit));
    return Verdict.ALLOW;
  }

  @Override
  public boolean runsAfterRefusal() {
    return true;
  }

  /** Cuts each exchange for which the function has a cause. */
  public void cut(Function<Exchange, @Nullable Cause> why) {
    for (Exchange exchange : open.values()) {
      Cause cause = why.apply(exchange);
      if (cause != null) {
        exchange.visit().line().cut(cause);
      }
    }
  }

  /** A live view, of each exchange as it was before its body came. */
  public Collection<Exchange> all() {
    return Collections.unmodifiableCollection(open.values());
  }
}
