package dev.sluice.view;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Builds a view of a part of a text from the edits of one step. */
final class Rewriter implements Edits {
  private final byte[] source;
  private final int to;
  private final Alignment alignment;
  private byte[] bytes = {};
  private int length;
  private int done;
  private boolean isChanged;

  Rewriter(byte[] source, int from, int to) {
    this.source = source;
    this.to = to;
    this.alignment = new Alignment(from);
    this.done = from;
  }

  @Override
  public boolean isSurvey() {
    return false;
  }

  @Override
  public void put(int start, int end, long packed, int count, Via via) {
    if (start < done) {
      return;
    }
    int needed = length + count + (start - done) + (to - end);
    if (needed > bytes.length) {
      bytes = Arrays.copyOf(bytes, needed + needed / 8);
    }
    alignment.add(start - done, end - start, count, via);
    copyUpTo(start);
    for (int i = 0; i < count; i++) {
      bytes[length++] = (byte) (packed >>> (8 * i));
    }
    done = end;
    isChanged = true;
  }

  /** Null if nothing was changed. */
  @Nullable View finish(@Nullable View parent, Step step) {
    if (!isChanged) {
      return null;
    }
    copyUpTo(to);
    return new View(parent, step, bytes, length, alignment);
  }

  private void copyUpTo(int offset) {
    System.arraycopy(source, done, bytes, length, offset - done);
    length += offset - done;
  }
}
