package dev.sluice.view;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Maps offsets in a view to offsets in what it was made from. It is a log of one int an edit (bytes
 * copied, consumed and produced, and why), with a checkpoint now and then from which to replay it.
 */
final class Alignment {
  private static final int MOST = 0xff;
  private static final int STRIDE = 32;
  private static final Via[] VIAS = Via.values();

  private int[] log = new int[STRIDE];
  private int[] sourceAt = new int[1];
  private int[] viewAt = new int[1];
  private int size;
  private int source;
  private int view;

  Alignment(int sourceStart) {
    source = sourceStart;
  }

  @SuppressWarnings("EnumOrdinal") // Never leaves the process.
  void add(int copied, int consumed, int produced, Via via) {
    int toCopy = copied;
    for (; toCopy > MOST; toCopy -= MOST) {
      append(MOST, 0, 0, 0);
    }
    int toConsume = consumed;
    for (; toConsume > MOST; toConsume -= MOST) {
      append(toCopy, MOST, 0, via.ordinal());
      toCopy = 0;
    }
    append(toCopy, toConsume, produced, via.ordinal());
  }

  private void append(int copied, int consumed, int produced, int via) {
    if (size == log.length) {
      log = Arrays.copyOf(log, 2 * size);
      sourceAt = Arrays.copyOf(sourceAt, 2 * size / STRIDE);
      viewAt = Arrays.copyOf(viewAt, 2 * size / STRIDE);
    }
    if (size % STRIDE == 0) {
      sourceAt[size / STRIDE] = source;
      viewAt[size / STRIDE] = view;
    }
    log[size++] = copied | consumed << 8 | produced << 16 | via << 24;
    source += copied + consumed;
    view += copied + produced;
  }

  /** Where what gave the byte at an offset begins, or else where it ends. */
  int sourceOf(int offset, boolean end) {
    int checkpoint = checkpointBefore(offset + 1);
    int inSource = sourceAt[checkpoint];
    int inView = viewAt[checkpoint];
    for (int i = checkpoint * STRIDE; i < size && offset >= inView + copied(i); i++) {
      inSource += copied(i);
      inView += copied(i) + produced(i);
      if (offset < inView) {
        return end ? inSource + consumed(i) : inSource;
      }
      inSource += consumed(i);
    }
    return inSource + offset - inView + (end ? 1 : 0);
  }

  /** Why the first edit that overlaps a range, or removed something inside it, was made. */
  @Nullable Via firstEditIn(int start, int end) {
    int checkpoint = checkpointBefore(start + 1);
    int inView = viewAt[checkpoint];
    for (int i = checkpoint * STRIDE; i < size && inView + copied(i) < end; i++) {
      inView += copied(i) + produced(i);
      if (inView > start && consumed(i) + produced(i) > 0) {
        return VIAS[log[i] >>> 24];
      }
    }
    return null;
  }

  private int checkpointBefore(int offset) {
    int low = 0;
    int high = (size - 1) / STRIDE;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (viewAt[middle] < offset) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  private int copied(int entry) {
    return log[entry] & MOST;
  }

  private int consumed(int entry) {
    return log[entry] >> 8 & MOST;
  }

  private int produced(int entry) {
    return log[entry] >> 16 & MOST;
  }
}
