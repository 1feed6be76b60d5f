package dev.sluice.scan;

import java.util.Arrays;

/**
 * For each rule that lately came near a match, the offset before which a text is settled. A sweep
 * soon leaves an offset behind, so there are few at a time. Not thread-safe.
 */
final class Settled {
  private CompiledRule[] rules = new CompiledRule[4];
  private int[] offsets = new int[rules.length];
  private int size;

  void clear() {
    size = 0;
  }

  /** Removes a rule's offset and returns it, or zero. Forgets all that are not past {@code old}. */
  int take(CompiledRule rule, int old) {
    int taken = 0;
    for (int i = size - 1; i >= 0; i--) {
      boolean isWanted = rules[i].equals(rule);
      if (isWanted) {
        taken = offsets[i];
      }
      if (isWanted || offsets[i] <= old) {
        size--;
        rules[i] = rules[size];
        offsets[i] = offsets[size];
      }
    }
    return taken;
  }

  void put(CompiledRule rule, int offset) {
    if (size == rules.length) {
      rules = Arrays.copyOf(rules, 2 * size);
      offsets = Arrays.copyOf(offsets, 2 * size);
    }
    rules[size] = rule;
    offsets[size++] = offset;
  }
}
