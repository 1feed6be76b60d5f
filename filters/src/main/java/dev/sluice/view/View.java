package dev.sluice.view;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of a text, read with something undone: the first {@link #length} of its bytes. */
public final class View {
  /**
   * Where a range of a view lies in the original text.
   *
   * @param via what was undone there, outermost first
   */
  public record Source(int start, int end, List<String> via) {}

  private final @Nullable View parent;
  private final Step step;
  private final byte[] bytes;
  private final int length;
  private final Alignment alignment;

  View(@Nullable View parent, Step step, byte[] bytes, int length, Alignment alignment) {
    this.parent = parent;
    this.step = step;
    this.bytes = bytes;
    this.length = length;
    this.alignment = alignment;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int length() {
    return length;
  }

  /** Whether it glues or respells, so that ordinary text can give a match by chance. */
  public boolean isGuess() {
    return step.guesses();
  }

  /** Whether a range reads otherwise than in the text or view that this one was made from. */
  public boolean differsIn(int start, int end) {
    return alignment.firstEditIn(start, end) != null;
  }

  /** The smallest range of the original that holds all that gave a range, which is not empty. */
  public Source sourceOf(int start, int end) {
    Deque<String> undone = new ArrayDeque<>();
    int first = start;
    int last = end;
    for (View view = this; view != null; view = view.parent) {
      Via via = view.alignment.firstEditIn(first, last);
      if (via == null && undone.isEmpty()) {
        // Then the range is new because of what stands before it, or just after.
        via = view.alignment.firstEditIn(Math.max(-1, first - Views.LOOK_BEHIND), last + 1);
      }
      if (via != null) {
        undone.addFirst(via.key());
      }
      first = view.alignment.sourceOf(first, false);
      last = Math.max(first, view.alignment.sourceOf(last - 1, true));
    }
    return new Source(first, last, List.copyOf(undone));
  }
}
