package dev.sluice.trail;

import dev.sluice.audit.Entry;
import dev.sluice.block.BlockReason;
import dev.sluice.engine.Decision;
import dev.sluice.filter.Origin;
import dev.sluice.telemetry.TrafficText;
import java.time.Instant;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which decisions are wanted: those that meet every condition. */
public final class Query {
  private static final int LONGEST_TOOL = 128;
  private static final int LONGEST_NAME = 512;
  private static final Pattern ID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){4}\\p{XDigit}{8}");

  /** Null for no bound. */
  final @Nullable Instant since;

  /** The first moment that is left out; null for no bound. */
  final @Nullable Instant until;

  final Map<Field, String> values = new EnumMap<>(Field.class);

  /** Not a field, since the index has no column for it. Null for any. */
  private final @Nullable String server;

  /**
   * Takes the parameters of the route, by name.
   *
   * @throws IllegalArgumentException with a message that begins with the wrong one's name
   */
  public Query(Function<String, @Nullable String> parameters, Instant now) {
    String from = parameters.apply("since");
    String to = parameters.apply("until");
    since = from == null ? null : Times.parse("since", from, now);
    until = to == null ? null : Times.parse("until", to, now);
    if (since != null && until != null && !since.isBefore(until)) {
      throw new IllegalArgumentException("since: expected a time before until");
    }
    server = parameters.apply("server");
    if (server != null && server.isEmpty()) {
      throw new IllegalArgumentException("server: expected a value");
    }
    for (Field field : Field.ALL) {
      String value = parameters.apply(field.key());
      if (value != null) {
        values.put(field, checked(field, value));
      }
    }
  }

  private static String checked(Field field, String value) {
    if (value.isEmpty()) {
      throw new IllegalArgumentException(field.key() + ": expected a value");
    }
    // A long name is on record in its shortened form.
    return switch (field) {
      case AGENT, ROUTE -> TrafficText.shorten(value, LONGEST_NAME);
      case TOOL -> TrafficText.shorten(value, LONGEST_TOOL);
      case DIRECTION -> oneOf(field, value, Stream.of("request", "response"));
      case ACTION ->
          oneOf(field, value, Stream.of(Decision.Action.values()).map(Decision.Action::key));
      case REASON ->
          oneOf(field, value, Stream.of(BlockReason.values()).map(BlockReason::code).sorted());
      case RECEIPT -> {
        if (!ID.matcher(value.strip()).matches()) {
          throw new IllegalArgumentException(
              "receipt: expected an id such as 01a28f97-cc74-7928-8fcd-08f2d2f464e2");
        }
        yield value.strip().toLowerCase(Locale.ROOT);
      }
    };
  }

  private static String oneOf(Field field, String value, Stream<String> choices) {
    List<String> known = choices.toList();
    String word = value.toLowerCase(Locale.ROOT);
    if (!known.contains(word)) {
      throw new IllegalArgumentException(
          field.key() + ": expected one of " + String.join(", ", known));
    }
    return word;
  }

  /** The same query with fixed times, so that it means the same on every page. */
  public Map<String, String> parameters() {
    Map<String, String> all = new LinkedHashMap<>();
    if (since != null) {
      all.put("since", (since.isBefore(Instant.EPOCH) ? Instant.EPOCH : since).toString());
    }
    if (until != null) {
      all.put("until", until.toString());
    }
    if (server != null) {
      all.put("server", server);
    }
    values.forEach((field, value) -> all.put(field.key(), value));
    return all;
  }

  boolean matches(Entry entry) {
    if ((since != null && entry.time().isBefore(since))
        || (until != null && !entry.time().isBefore(until))) {
      return false;
    }
    for (Map.Entry<Field, String> wanted : values.entrySet()) {
      if (!wanted.getKey().valuesIn(entry).contains(wanted.getValue())) {
        return false;
      }
    }
    return server == null || isNamed(entry.server(), server);
  }

  /** A domain also stands for the egress hosts under it, on any port. */
  private static boolean isNamed(String recorded, String wanted) {
    if (recorded.equals(wanted) || !recorded.startsWith(Origin.HOST)) {
      return recorded.equals(wanted);
    }
    String host = "." + recorded.substring(Origin.HOST.length());
    String domain = "." + wanted.toLowerCase(Locale.ROOT);
    return host.endsWith(domain) || host.contains(domain + ":");
  }

  /** The {@link Position#millis} of the only receipt that can match. */
  OptionalLong receiptMillis() {
    return Position.millisIn(values.getOrDefault(Field.RECEIPT, ""));
  }
}
