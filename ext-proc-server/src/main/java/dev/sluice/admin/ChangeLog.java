package dev.sluice.admin;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.admin.ChangePage.Entry;
import dev.sluice.records.Records;
import dev.sluice.telemetry.TrafficText;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Who changed what through the admin API, and who tried. Each replica deals its entries in turn
 * over a fixed ring of pages, and a page keeps its newest. Changes, refusals and strangers have a
 * ring each, so that no flood of refusals pushes a change out. Thread-safe.
 */
public final class ChangeLog {
  static final int PAGES_OF_CHANGES = 128;
  static final int REFUSALS_A_MINUTE = 60;

  private static final Logger LOG = LoggerFactory.getLogger(ChangeLog.class);
  private static final int PAGES_OF_REFUSALS = 32;
  private static final int MOST_FIELDS = 8;
  private static final int MOST_LISTED = 2000;
  private static final long PATIENCE_MILLIS = 500;
  private static final Pattern SECRET_NAME =
      Pattern.compile("value|token|secret|password", Pattern.CASE_INSENSITIVE);

  /**
   * A request for a change.
   *
   * @param operator empty for a stranger
   */
  record Attempt(
      Route route, String path, String operator, String address, Map<String, String> fields) {}

  private static final class Ring {
    private final String name;
    private final int pages;
    private final int mostAMinute;
    private int next;
    private long minute;
    private int inMinute;

    Ring(String name, int pages, int mostAMinute) {
      this.name = name;
      this.pages = pages;
      this.mostAMinute = mostAMinute;
      // So that short-lived processes do not all overwrite the first pages.
      next = ThreadLocalRandom.current().nextInt(pages);
    }

    synchronized boolean admits(long now) {
      if (minute != now / 60_000) {
        minute = now / 60_000;
        inMinute = 0;
      }
      return ++inMinute <= mostAMinute;
    }

    synchronized String nextPage() {
      next = (next + 1) % pages;
      return name + ":" + next;
    }
  }

  private final Ring made = new Ring("made", PAGES_OF_CHANGES, Integer.MAX_VALUE);
  private final Ring refused = new Ring("refused", PAGES_OF_REFUSALS, REFUSALS_A_MINUTE);
  private final Ring strangers = new Ring("stranger", PAGES_OF_REFUSALS, REFUSALS_A_MINUTE);
  private final int process = ThreadLocalRandom.current().nextInt();
  private final AtomicInteger count = new AtomicInteger();
  private final Records<ChangePage> pages;
  private final BooleanSupplier isStoreRead;
  private final UnaryOperator<String> mask;
  private final InstantSource clock;

  /** {@code mask} shortens a text, or hides it if it holds a secret. */
  public ChangeLog(
      Records<ChangePage> pages,
      BooleanSupplier isStoreRead,
      UnaryOperator<String> mask,
      InstantSource clock) {
    this.pages = pages;
    this.isStoreRead = isStoreRead;
    this.mask = mask;
    this.clock = clock;
  }

  /** Completes once the entry is stored, or soon anyway. It never fails. */
  CompletableFuture<?> add(Attempt attempt, int status) {
    try {
      return logAndStore(attempt, status);
    } catch (RuntimeException e) {
      LOG.error("{} {} is not recorded", attempt.route.method(), attempt.route.path(), e);
      return completedFuture(false);
    }
  }

  private CompletableFuture<?> logAndStore(Attempt attempt, int status) {
    boolean isStranger = attempt.operator.isEmpty();
    Ring ring = status == 200 ? made : isStranger ? strangers : refused;
    long now = clock.millis();
    boolean isKept = ring.admits(now);
    if (!isKept && isStranger) {
      return completedFuture(false);
    }
    Entry entry = entryOf(attempt, status, now);
    LOG.info("Admin API: {}", TrafficText.printable(json(entry).toString()));
    if (!isKept) {
      return completedFuture(false);
    }
    String page = ring.nextPage();
    Records.Change<ChangePage> append = old -> ChangePage.with(old, entry);
    if (status != 200) {
      return completedFuture(pages.change(page, append));
    }
    return pages
        .commit(page, append)
        // As a draft it shows on this replica, and is stored when the store is back.
        .handle((outcome, failure) -> failure == null || pages.change(page, append))
        .exceptionally(failure -> false)
        .completeOnTimeout(false, PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
  }

  private Entry entryOf(Attempt attempt, int status, long now) {
    // What was refused there may be a value, typed where its name belongs.
    boolean mayBeSecret = status != 200 && attempt.route.path().startsWith("/credentials/");
    Map<String, String> fields = new TreeMap<>();
    attempt.fields.forEach(
        (name, text) -> {
          if (fields.size() < MOST_FIELDS) {
            fields.put(name, SECRET_NAME.matcher(name).find() ? "[REDACTED]" : mask.apply(text));
          }
        });
    return new Entry(
        "%08x%08x".formatted(process, count.incrementAndGet()),
        now,
        attempt.operator,
        attempt.address,
        attempt.route.method(),
        mayBeSecret ? Api.PREFIX + attempt.route.path() : maskedPath(attempt),
        status,
        fields);
  }

  /** Segment by segment, so that a secret in one does not hide what was done. */
  private String maskedPath(Attempt attempt) {
    Route route = attempt.route;
    Map<String, String> values =
        requireNonNullElse(route.match(attempt.path.substring(Api.PREFIX.length())), Map.of());
    StringBuilder path = new StringBuilder(Api.PREFIX);
    for (String segment : route.path().substring(1).split("/", -1)) {
      String value = segment.startsWith("{") ? values.get(segment.replaceAll("[{}]", "")) : null;
      path.append('/').append(value == null ? segment : mask.apply(value).replace("/", "%2F"));
    }
    return path.toString();
  }

  Route route() {
    return new Route("GET", "/changes", this::list);
  }

  private JsonNode list(ApiRequest request) throws ApiException {
    String limit = requireNonNullElse(request.query("limit"), "100");
    if (!limit.matches("[1-9][0-9]{0,3}") || Integer.parseInt(limit) > MOST_LISTED) {
      throw new ApiException(400, "limit: expected a number from 1 to " + MOST_LISTED);
    }
    String onlyRefused = request.query("refused");
    if (onlyRefused != null && !onlyRefused.matches("true|false")) {
      throw new ApiException(400, "refused: expected true or false");
    }
    if (!isStoreRead.getAsBoolean()) {
      throw new ApiException(503, "the changes have not been read from Redis yet");
    }
    ObjectNode answer = JsonNodeFactory.instance.objectNode();
    ArrayNode changes = answer.putArray("changes");
    pages.all().values().stream()
        .flatMap(page -> page.entries().stream())
        .filter(
            entry -> onlyRefused == null || onlyRefused.equals("true") == (entry.status() != 200))
        .sorted(ChangePage.NEWEST_FIRST)
        .limit(Integer.parseInt(limit))
        .forEach(entry -> changes.add(json(entry)));
    return answer;
  }

  private static ObjectNode json(Entry entry) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("id", entry.id())
            .put("at", Instant.ofEpochMilli(entry.at()).toString())
            .put("operator", entry.operator())
            .put("address", entry.address())
            .put("method", entry.method())
            .put("path", entry.path())
            .put("status", entry.status());
    entry.fields().forEach(json.putObject("fields")::put);
    return json;
  }
}
