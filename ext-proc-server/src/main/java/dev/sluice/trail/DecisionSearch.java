package dev.sluice.trail;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Answers queries from a data folder's receipts and, if there is one, from Redis. The route and the
 * command share it. Thread-safe; its calls block.
 */
public final class DecisionSearch {
  /** The largest page of the route. */
  public static final int ROUTE_PAGE = 1000;

  /** Where the index cannot be had, each page reads the files through; so pages are large. */
  public static final int LOCAL_PAGE = 50_000;

  private static final int USUAL_PAGE = 100;

  private final Path folder;
  private final @Nullable Recent recent;
  private final Runnable onDamage;
  private final int largestPage;

  /** For a command, which has only the files. */
  public DecisionSearch(Path dataDir, Runnable onDamage) {
    this.folder = ReceiptFile.folderIn(dataDir);
    this.recent = null;
    this.onDamage = onDamage;
    this.largestPage = LOCAL_PAGE;
  }

  /** For a running Sluice. It has an outbox if it has Redis. */
  DecisionSearch(Path dataDir, LiveIndexer indexer, @Nullable Outbox outbox) {
    this.folder = ReceiptFile.folderIn(dataDir);
    this.recent =
        outbox == null
            ? null
            : new Recent(
                outbox.store,
                shared ->
                    shared.process().equals(outbox.process)
                        && !shared.row().entry().id().isEmpty()
                        && shared.row().position().millis() <= indexer.filedUpTo());
    this.onDamage = indexer::rebuildSoon;
    this.largestPage = ROUTE_PAGE;
  }

  /**
   * Takes the parameters of the route, and gives its answer.
   *
   * @throws IllegalArgumentException with a message that begins with a wrong parameter's name
   */
  public JsonNode answer(Function<String, @Nullable String> parameters, Instant now)
      throws IOException {
    Query query = new Query(parameters, now);
    int limit = limit(parameters.apply("limit"));
    String order = parameters.apply("order");
    String cursor = parameters.apply("cursor");
    String follow = parameters.apply("follow");
    if (follow != null) {
      if (cursor != null || order != null) {
        throw new IllegalArgumentException("follow: expected no cursor and no order beside it");
      }
      return follow(query, limit, new Answer(Bookmark.fromCursor(follow))).toJson();
    }
    if (order != null && !order.equals("newest") && !order.equals("oldest")) {
      throw new IllegalArgumentException("order: expected newest or oldest");
    }
    Position after = cursor == null ? null : Position.fromCursor(cursor);
    Selection selection = new Selection(query, !"oldest".equals(order), after, limit);
    return search(selection, new Answer(new Bookmark(now.toEpochMilli()))).toJson();
  }

  private int limit(@Nullable String text) {
    Integer limit = text == null ? Integer.valueOf(USUAL_PAGE) : Ints.tryParse(text);
    if (limit == null || limit < 1 || limit > largestPage) {
      throw new IllegalArgumentException("limit: expected a number from 1 to " + largestPage);
    }
    return limit;
  }

  private Answer search(Selection selection, Answer answer) throws IOException {
    // Redis first: what gets to both meanwhile is then read from the files, and not followed too.
    if (recent != null) {
      recent.search(selection, answer);
    }
    new FileSearch(folder, selection, answer).run(onDamage);
    if (recent != null) {
      recent.noteGaps(selection, answer);
    }
    answer.rows = selection.page();
    answer.next = selection.next();
    answer.hasMore = answer.next != null;
    return answer;
  }

  private Answer follow(Query query, int limit, Answer answer) throws IOException {
    Tail tail = new Tail(query, limit, answer);
    // Redis first, since it brings little and forgets soon, while the files can wait.
    if (recent != null) {
      recent.follow(query, tail, answer);
    }
    tail.readFiles(folder);
    answer.rows = tail.rows();
    return answer;
  }
}
