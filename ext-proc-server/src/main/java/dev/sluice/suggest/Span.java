package dev.sluice.suggest;

import com.google.common.primitives.Ints;
import dev.sluice.trail.Query;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The part of the trail that is to be read. */
public final class Span {
  private static final int USUAL_LIMIT = 1_000_000;

  /** The most decisions to read from one trail, newest first. */
  final int limit;

  private final Map<String, String> bounds;

  /**
   * Takes the parameters of the route, by name.
   *
   * @throws IllegalArgumentException with a message that begins with the wrong one's name
   */
  public Span(Function<String, @Nullable String> parameters, Instant now) {
    Map<String, @Nullable String> times = new HashMap<>();
    String until = parameters.apply("until");
    times.put("since", parameters.apply("since"));
    times.put("until", until == null ? now.toString() : until);
    bounds = new Query(times::get, now).parameters();
    String text = parameters.apply("limit");
    Integer most = text == null ? Integer.valueOf(USUAL_LIMIT) : Ints.tryParse(text);
    if (most == null || most < 1) {
      throw new IllegalArgumentException("limit: expected a number from 1 to " + Integer.MAX_VALUE);
    }
    limit = most;
  }

  /** As fixed times, in a map that the caller may change. */
  Map<String, String> bounds() {
    return new HashMap<>(bounds);
  }
}
