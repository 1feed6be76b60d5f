package dev.sluice.json;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of one document, in order, in flat arrays: a 16 MiB message can hold millions, too
 * many for an object each. A member is its key's token followed by its value's. A token's kind is
 * its first byte.
 */
final class Tape {
  final byte[] bytes;
  int[] starts = new int[32];
  int[] ends = new int[32];

  /** For each token, the first one that is not inside it. */
  int[] nexts = new int[32];

  /** The decoded name of each key token, and null for the other tokens. */
  @Nullable String[] keys = new String[32];

  int size;

  /** Each token's container and its place in it. Only paths need them, so they are made late. */
  private int[] parents = {};

  private int[] positions = {};

  Tape(byte[] bytes) {
    this.bytes = bytes;
  }

  int parent(int token) {
    index();
    return parents[token];
  }

  int position(int token) {
    index();
    return positions[token];
  }

  private void index() {
    if (parents.length == 0) {
      parents = new int[size];
      positions = new int[size];
      for (int container = 0; container < size; container++) {
        int position = 0;
        for (int child = container + 1; child < nexts[container]; child = nexts[child]) {
          parents[child] = container;
          positions[child] = position++;
        }
      }
    }
  }

  int add(int start, @Nullable String key) {
    if (size == starts.length) {
      int capacity = size + size / 2;
      starts = Arrays.copyOf(starts, capacity);
      ends = Arrays.copyOf(ends, capacity);
      nexts = Arrays.copyOf(nexts, capacity);
      keys = Arrays.copyOf(keys, capacity);
    }
    starts[size] = start;
    keys[size] = key;
    nexts[size] = size + 1;
    return size++;
  }
}
