package dev.sluice.scan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Remembers JSON keys in which nothing was found. Structured data repeats a few keys, and they are
 * half of its passages. Not thread-safe.
 */
final class CleanKeys {
  private static final int SLOTS = 256;

  /** A message with fewer keys than this does not pay for the table. */
  private static final int FEW = 16;

  /** A key, and whether a rule's context can run on from it, once that is known. */
  static final class Entry {
    private final Passage key;
    private final int categories;
    @Nullable Boolean mayBeContext;

    private Entry(Passage key, int categories) {
      this.key = key;
      this.categories = categories;
    }
  }

  private @Nullable Entry[] entries = {};
  private int added;

  @Nullable Entry find(Passage key, int categories) {
    Entry entry = entries.length == 0 ? null : entries[slot(key)];
    return entry != null
            && entry.categories == categories
            && Arrays.equals(
                key.bytes(),
                key.from(),
                key.to(),
                entry.key.bytes(),
                entry.key.from(),
                entry.key.to())
        ? entry
        : null;
  }

  void add(Passage key, int categories) {
    if (entries.length > 0) {
      entries[slot(key)] = new Entry(key, categories);
    } else if (++added == FEW) {
      entries = new Entry[SLOTS];
    }
  }

  private static int slot(Passage key) {
    int length = key.to() - key.from();
    if (length == 0) {
      return 0;
    }
    byte[] bytes = key.bytes();
    int sample =
        bytes[key.from()] << 16 ^ bytes[key.from() + length / 2] << 8 ^ bytes[key.to() - 1];
    return (((sample ^ (length << 24)) * 0x9e3779b1) >>> 24) % SLOTS;
  }
}
