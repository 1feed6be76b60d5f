package dev.sluice.trail;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One page in the making: the first matches after a cursor, each once, offered in any order. */
final class Selection {
  final Query query;
  final boolean isNewestFirst;
  private final @Nullable Position cursor;
  private final int limit;
  private final Comparator<Position> order;

  /** One more than the limit, which shows that there is a next page. */
  private final NavigableMap<Position, Row> rows;

  Selection(Query query, boolean isNewestFirst, @Nullable Position cursor, int limit) {
    this.query = query;
    this.isNewestFirst = isNewestFirst;
    this.cursor = cursor;
    this.limit = limit;
    order = isNewestFirst ? Comparator.reverseOrder() : Comparator.naturalOrder();
    rows = new TreeMap<>(order);
  }

  /** Of two copies, the later stays. */
  void offer(Row row) {
    if ((cursor == null || order.compare(row.position(), cursor) > 0)
        && query.matches(row.entry())) {
      rows.put(row.position(), row);
      if (rows.size() > limit + 1) {
        rows.pollLastEntry();
      }
    }
  }

  /** No decision with lower {@link Position#millis} can still get in. */
  long lowest() {
    return query.receiptMillis().orElse(millis(isNewestFirst ? last() : cursor, Long.MIN_VALUE));
  }

  /** Nor can one with higher. */
  long highest() {
    return query.receiptMillis().orElse(millis(isNewestFirst ? cursor : last(), Long.MAX_VALUE));
  }

  private @Nullable Position last() {
    return rows.size() > limit ? rows.lastKey() : null;
  }

  private static long millis(@Nullable Position position, long otherwise) {
    return position == null ? otherwise : position.millis();
  }

  List<Row> page() {
    return rows.values().stream().limit(limit).toList();
  }

  /** The cursor of the next page, if there is one. */
  @Nullable Position next() {
    return rows.size() > limit ? rows.lowerKey(rows.lastKey()) : null;
  }
}
