package dev.sluice.trail;

import dev.sluice.audit.Entry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What has arrived since a bookmark, which it moves on. */
final class Tail {
  /** So that one answer takes a moment, however far behind its follower is. */
  private static final long MOST_BYTES = 32 << 20;

  /** Between a decision and its line. */
  private static final Duration LONGEST_DELAY = Duration.ofSeconds(10);

  private static final int MOST_OTHER_CHAINS = 32;

  private final Query query;
  private final int limit;
  private final Answer answer;
  private final Map<Position, Row> rows = new TreeMap<>();
  private long bytes;

  Tail(Query query, int limit, Answer answer) {
    this.query = query;
    this.limit = limit;
    this.answer = answer;
  }

  /** Once there is none, the answer says that there may be more. */
  boolean hasRoom() {
    answer.hasMore |= rows.size() >= limit || bytes >= MOST_BYTES;
    return !answer.hasMore;
  }

  void offer(Row row) {
    if (query.matches(row.entry())) {
      rows.put(row.position(), row);
    }
  }

  List<Row> rows() {
    return List.copyOf(rows.values());
  }

  void readFiles(Path folder) throws IOException {
    Bookmark bookmark = answer.bookmark;
    Map<String, Bookmark.Place> before = Map.copyOf(bookmark.chains);
    long notBefore = bookmark.began - LONGEST_DELAY.toMillis();
    Set<String> present = new HashSet<>();
    for (ReceiptFile file : ReceiptFile.in(folder)) {
      String chain = ReceiptFile.chainOf(file.name());
      present.add(chain);
      Bookmark.Place place = before.get(chain);
      if (place == null && file.modified() / 1000 < notBefore) {
        bookmark.note(file.name(), file.size());
      } else if (place == null || file.name().compareTo(place.file()) > 0) {
        read(file, 0, place == null ? notBefore : Long.MIN_VALUE);
      } else if (file.name().equals(place.file()) && file.size() != place.offset()) {
        read(file, Math.min(place.offset(), file.size()), Long.MIN_VALUE);
      }
    }
    // Behind a load balancer, the chains that are not here are those of other replicas.
    if (bookmark.chains.size() > present.size() + MOST_OTHER_CHAINS) {
      bookmark.chains.keySet().retainAll(present);
    }
  }

  private void read(ReceiptFile file, long from, long notBefore) {
    if (!hasRoom()) {
      return;
    }
    try (Lines lines = new Lines(file, from, file.size())) {
      while (hasRoom() && lines.next()) {
        Content content = lines.content();
        Entry entry = content.entry();
        answer.skippedLines += content.isSkipped() ? 1 : 0;
        if (entry == null || entry.time().toEpochMilli() >= notBefore) {
          bytes += lines.length();
          if (entry != null) {
            offer(Row.onFile(entry));
          }
        }
      }
      answer.bookmark.note(file.name(), lines.offset());
    } catch (IOException e) {
      answer.cannotRead(file);
    }
  }
}
