package dev.sluice.state;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * Named lists of the newest texts that replicas have added. No call blocks, and each fails with a
 * {@link StateException} while the store is down.
 */
public interface RecentStore {
  /** How long a text is kept, if newer ones do not push it out. */
  Duration KEPT = Duration.ofDays(1);

  /**
   * One text of a list.
   *
   * @param number grows in the order of arrival; about the store's time, in microseconds
   */
  record Item(long number, String text) {}

  /**
   * A part of a list.
   *
   * @param first the number of the whole list's oldest item, or 0 if it is empty
   * @param last the same for its newest
   */
  record Page(long first, long last, List<Item> items) {}

  /** Keeps the newest {@code room}. A text that is there is not added again, so a retry is safe. */
  CompletableFuture<?> add(String list, int room, List<String> texts);

  /** The items after a number, oldest first. */
  CompletableFuture<Page> after(String list, long number, int most);
}
