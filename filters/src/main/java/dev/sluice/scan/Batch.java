package dev.sluice.scan;

import dev.sluice.view.Views;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/**
 * Passages that wait to be read, so that the short values among them can be swept and sifted as one
 * text. A short text alone cannot be cut into lanes, and one lane takes three times as long.
 * Reused; not thread-safe.
 */
final class Batch<P extends Passage> implements SweepTable.Listener {
  private static final int MOST_PASSAGES = 128;
  private static final int BYTES = 2048;

  /** A longer value fills the lanes by itself. */
  private static final int LONGEST_VALUE = 400;

  private record Opening(Stop stop, int end, int earliest) {}

  private final List<P> passages = new ArrayList<>(MOST_PASSAGES);
  private final byte[] text = new byte[BYTES];

  /** Where each passage begins in the text. One that was not copied takes up no room. */
  private final int[] starts = new int[MOST_PASSAGES + 1];

  private final List<Opening> openings = new ArrayList<>(MOST_PASSAGES / 2);
  private final BitSet disguised = new BitSet(MOST_PASSAGES);
  private int current;
  private int nextOpening;

  boolean isEmpty() {
    return passages.isEmpty();
  }

  /** Returns whether there is room for another. */
  boolean add(P passage) {
    int end = starts[passages.size()];
    int length = passage.to() - passage.from();
    // Most keys repeat, and are not swept again.
    if (!passage.isKey() && length <= LONGEST_VALUE) {
      System.arraycopy(passage.bytes(), passage.from(), text, end, length);
      end += length;
      // It is no part of a word either, so every opening may begin after it.
      text[end++] = Views.SEPARATOR;
    }
    passages.add(passage);
    starts[passages.size()] = end;
    return passages.size() < MOST_PASSAGES && end + LONGEST_VALUE < BYTES;
  }

  /** Sweeps the short values, hands out all passages in order, and forgets them. */
  void drain(SweepTable table, Views views, Consumer<P> reader) {
    table.run(text, 0, starts[passages.size()], this);
    views.sift(text, starts, passages.size(), disguised);
    nextOpening = 0;
    for (current = 0; current < passages.size(); current++) {
      reader.accept(passages.get(current));
    }
    passages.clear();
    openings.clear();
    disguised.clear();
  }

  /** Whether the passage that is being handed out is known to have no further readings. */
  boolean isPlain() {
    return starts[current + 1] > starts[current] && !disguised.get(current);
  }

  @Override
  public void opening(Stop stop, int end, int earliest) {
    openings.add(new Opening(stop, end, earliest));
  }

  /**
   * Reports the openings in the passage that is being handed out, whose first byte is at {@code
   * from}. False if it was not swept.
   */
  boolean replay(int from, SweepTable.Listener listener) {
    int start = starts[current];
    int next = starts[current + 1];
    int shift = from - start;
    while (nextOpening < openings.size() && openings.get(nextOpening).end() < next) {
      Opening each = openings.get(nextOpening++);
      if (each.end() - each.stop().length() >= start) {
        listener.opening(each.stop(), each.end() + shift, each.earliest() + shift);
      }
    }
    return next > start;
  }
}
