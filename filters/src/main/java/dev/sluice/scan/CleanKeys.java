package dev.sluice.scan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Remembers JSON keys in which nothing was found. Structured data repeats a few keys, and they are
 * half of its passages. Not thread-safe.
 */
final class CleanKeys {
  private static final int SLOT_BITS = 8;

  /** A message with fewer keys than this does not pay for the table. */
  private static final int FEW = 4;

  /** A key, and whether a rule's context can run on from it, once that is known. */
  static final class Entry {
    private final Passage key;
    private final long head;
    private final int length;
    final int categories;
    @Nullable Boolean mayBeContext;

    private Entry(Passage key, int categories) {
      this.key = key;
      this.head = head(key);
      this.length = key.to() - key.from();
      this.categories = categories;
    }

    private boolean hasTailOf(Passage other) {
      return length <= Long.BYTES
          || Arrays.equals(
              other.bytes(),
              other.from() + Long.BYTES,
              other.to(),
              key.bytes(),
              key.from() + Long.BYTES,
              key.to());
    }
  }

  private @Nullable Entry[] entries = {};
  private int added;

  @Nullable Entry find(Passage key, int categories) {
    if (entries.length == 0) {
      return null;
    }
    long head = head(key);
    int length = key.to() - key.from();
    Entry entry = entries[slot(head, length)];
    return entry != null
            && entry.head == head
            && entry.length == length
            && entry.categories == categories
            && entry.hasTailOf(key)
        ? entry
        : null;
  }

  /** Returns the key's entry, unless there is no table yet. */
  @Nullable Entry add(Passage key, int categories) {
    if (entries.length == 0) {
      if (++added < FEW) {
        return null;
      }
      entries = new Entry[1 << SLOT_BITS];
    }
    Entry entry = new Entry(key, categories);
    entries[slot(entry.head, entry.length)] = entry;
    return entry;
  }

  private static long head(Passage key) {
    return EightBytes.before(key.to(), key.bytes(), key.from());
  }

  private static int slot(long head, int length) {
    return EightBytes.hash(head + length, SLOT_BITS);
  }
}
