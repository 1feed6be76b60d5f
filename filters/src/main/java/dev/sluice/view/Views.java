package dev.sluice.view;

import java.util.BitSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the further readings of the texts of one message, within a budget. Not thread-safe.
 *
 * <p>One quick pass finds the neighbourhoods in which something can be undone. Each gets the first
 * {@link Step} that applies, and the result is treated like a new text, in which the other steps
 * find their work still waiting. So the views of a place form a chain, not a tree of all orders.
 */
public final class Views {
  /** How many layers of encoding are taken off. */
  public static final int DEPTH = 8;

  /** The bytes of all views may be this many times the bytes read, plus a constant. */
  public static final int BYTES_PER_BYTE = 16;

  /** How far before a match an edit may lie and still be what made it match. */
  public static final int LOOK_BEHIND = 64;

  /** What follows each text for {@link #sift}. No cue begins with it, or runs across it. */
  public static final byte SEPARATOR = '"';

  static final int FREE_BYTES = 64 << 10;

  /** A longer neighbourhood is read in pieces, which bounds the memory that a chain holds. */
  private static final int PIECE = 1 << 20;

  private static final int OVERLAP = 32 << 10;
  private static final int ALL_STEPS = (1 << Step.ALL.size()) - 1;
  private static final int DECODING = Step.ESCAPES.bit() | Step.RADIX.bit();

  private final Cues cues;
  private final Neighbourhoods neighbourhoods = new Neighbourhoods();
  private final Consumer<View> reader;
  private long allowed = FREE_BYTES;
  private long spent;
  private boolean isExhausted;

  public Views(Disguises disguises, Consumer<View> reader) {
    this.cues = new Cues(disguises);
    this.reader = reader;
  }

  /** Adds to the budget, for bytes of the message. */
  public void earn(int bytesRead) {
    allowed += (long) BYTES_PER_BYTE * bytesRead;
  }

  /** Takes the bytes of a reading from the budget. False if it ran out, now or before. */
  public boolean spend(int bytes) {
    spent += bytes;
    isExhausted |= spent > allowed;
    return !isExhausted;
  }

  /** Whether the budget or the depth ran out with something left to undo. */
  public boolean isExhausted() {
    return isExhausted;
  }

  long spent() {
    return spent;
  }

  /** Shows the reader each view of a text. */
  public void read(byte[] bytes, int from, int to) {
    explore(null, bytes, from, to, ALL_STEPS, 0);
  }

  /**
   * Marks, among many short texts, the numbers of those in which {@link #read} finds anything to
   * do. That is quicker than a pass over each.
   *
   * @param starts where each begins, and then where the last one's separator ends
   */
  public void sift(byte[] bytes, int[] starts, int count, BitSet marked) {
    cues.sift(bytes, starts, count, ALL_STEPS, neighbourhoods, marked);
  }

  private void explore(@Nullable View view, byte[] bytes, int from, int to, int steps, int depth) {
    if (isExhausted) {
      return;
    }
    cues.survey(bytes, from, to, steps, neighbourhoods);
    if (neighbourhoods.isEmpty()) {
      return;
    }
    for (Neighbourhoods.Part part : neighbourhoods.take(bytes, from, to)) {
      int start = part.start();
      for (; part.end() - start > PIECE + OVERLAP; start += PIECE) {
        var piece = new Neighbourhoods.Part(start, start + PIECE + OVERLAP, part.steps());
        undo(view, bytes, piece, steps, depth);
      }
      undo(view, bytes, new Neighbourhoods.Part(start, part.end(), part.steps()), steps, depth);
    }
  }

  private void undo(
      @Nullable View parent, byte[] bytes, Neighbourhoods.Part part, int steps, int depth) {
    for (Step step : Step.ALL) {
      if ((part.steps() & step.bit()) == 0 || isExhausted) {
        continue;
      }
      Rewriter rewriter = new Rewriter(bytes, part.start(), part.end());
      cues.rewrite(bytes, part.start(), part.end(), step, rewriter);
      View view = rewriter.finish(parent, step);
      if (view == null) {
        continue;
      }
      isExhausted = step.decodes() && depth == DEPTH;
      if (!spend(view.length())) {
        return;
      }
      reader.accept(view);
      if (step.decodes()) {
        explore(view, view.bytes(), 0, view.length(), ALL_STEPS, depth + 1);
        return;
      }
      if (!step.isDeadEnd()) {
        int later = -(step.bit() << 1);
        explore(view, view.bytes(), 0, view.length(), (steps & later) | DECODING, depth);
        return;
      }
    }
  }
}
