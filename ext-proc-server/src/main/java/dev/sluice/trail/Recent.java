package dev.sluice.trail;

import dev.sluice.state.RecentStore;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.function.Predicate;

/**
 * The recent decisions of all replicas. It copies them from Redis only when asked, and then only
 * those that it lacks. Thread-safe; its calls block.
 */
final class Recent {
  private static final int AT_ONCE = 128;

  private final RecentStore store;
  private final Predicate<Shared> isOnFile;
  private final Map<Shelf, Copy> copies = new EnumMap<>(Shelf.class);

  private static final class Copy {
    final NavigableMap<Long, Shared> items = new TreeMap<>();
    long last;
    boolean isCurrent;
  }

  /** Takes a test for decisions that a follower gets from this replica's files. */
  Recent(RecentStore store, Predicate<Shared> isOnFile) {
    this.store = store;
    this.isOnFile = isOnFile;
  }

  synchronized void search(Selection selection, Answer answer) {
    Map<Shelf, Copy> wanted = refresh(selection.query, answer);
    wanted.forEach(
        (shelf, copy) -> {
          copy.items.values().forEach(shared -> selection.offer(shared.row()));
          // Numbers are Redis's time, so ours is near enough while it cannot be asked.
          answer.bookmark.shelves.put(
              shelf, copy.isCurrent || copy.last > 0 ? copy.last : answer.bookmark.began * 1000);
        });
  }

  /** Says what Redis lacks of the time that a finished page covers. */
  synchronized void noteGaps(Selection selection, Answer answer) {
    if (!selection.query.values.containsKey(Field.RECEIPT) || selection.page().isEmpty()) {
      copies.forEach(
          (shelf, copy) -> {
            if (shelf.mayAnswer(selection.query)) {
              noteGaps(shelf, copy, selection, answer);
            }
          });
    }
  }

  private static void noteGaps(Shelf shelf, Copy copy, Selection selection, Answer answer) {
    Instant since = selection.query.since;
    long lowest =
        Math.max(selection.lowest(), since == null ? Long.MIN_VALUE : since.toEpochMilli());
    if (copy.items.size() >= shelf.room) {
      long oldest = copy.items.firstEntry().getValue().row().position().millis();
      if (lowest < oldest) {
        answer.notes.add(
            "Redis has %s only since %s. Older ones are in each replica's own receipts."
                .formatted(shelf.contents, Instant.ofEpochMilli(oldest)));
      }
    }
    if (copy.items.values().stream()
        .anyMatch(shared -> shared.leftOut() > 0 && shared.row().position().millis() >= lowest)) {
      noteLeftOut(shelf, answer);
    }
  }

  private static void noteLeftOut(Shelf shelf, Answer answer) {
    answer.notes.add(
        "Some "
            + shelf.contents
            + " came too fast to be shared. Each replica has its own receipts.");
  }

  synchronized void follow(Query query, Tail tail, Answer answer) {
    refresh(query, answer).forEach((shelf, copy) -> follow(shelf, copy, tail, answer));
  }

  private void follow(Shelf shelf, Copy copy, Tail tail, Answer answer) {
    if (!copy.isCurrent) {
      return;
    }
    long seen = Math.min(answer.bookmark.shelves.getOrDefault(shelf, 0L), copy.last);
    if (copy.items.size() >= shelf.room && copy.items.firstKey() > seen) {
      noteLeftOut(shelf, answer);
    }
    for (Map.Entry<Long, Shared> item : copy.items.tailMap(seen, false).entrySet()) {
      if (!tail.hasRoom()) {
        break;
      }
      seen = item.getKey();
      if (!isOnFile.test(item.getValue())) {
        tail.offer(item.getValue().row());
        if (item.getValue().leftOut() > 0) {
          noteLeftOut(shelf, answer);
        }
      }
    }
    answer.bookmark.shelves.put(shelf, seen);
  }

  /** The shelves that the query could find something on. After one failure it asks no more. */
  private Map<Shelf, Copy> refresh(Query query, Answer answer) {
    Map<Shelf, Copy> wanted = new EnumMap<>(Shelf.class);
    answer.coversAllReplicas = true;
    for (Shelf shelf : Shelf.values()) {
      if (shelf.mayAnswer(query)) {
        Copy copy = copies.computeIfAbsent(shelf, none -> new Copy());
        copy.isCurrent = answer.coversAllReplicas && refresh(shelf, copy);
        answer.coversAllReplicas = copy.isCurrent;
        wanted.put(shelf, copy);
      }
    }
    if (!answer.coversAllReplicas) {
      answer.notes.add(
          "Redis does not answer, or refuses, so other replicas' decisions are missing.");
    }
    return wanted;
  }

  private boolean refresh(Shelf shelf, Copy copy) {
    try {
      for (int taken = 0; taken <= 2 * shelf.room; taken += AT_ONCE) {
        RecentStore.Page page = store.after(shelf.key(), copy.last, AT_ONCE).join();
        if (page.last() < copy.last) {
          // Redis has lost the list, or its end.
          copy.items.clear();
          copy.last = 0;
        }
        for (RecentStore.Item item : page.items()) {
          Shared shared = Shared.parse(item.text());
          if (shared != null) {
            copy.items.put(item.number(), shared);
          }
          copy.last = item.number();
        }
        copy.items.headMap(page.first(), false).clear();
        if (copy.last == page.last()) {
          break;
        }
      }
      return true;
    } catch (CompletionException e) {
      return false;
    }
  }
}
