package dev.sluice.verify;

import org.jspecify.annotations.Nullable;

/** A problem or a note. Sequence numbers are unsigned. */
record Finding(Place place, @Nullable Long seq, String text) {
  @Override
  public String toString() {
    return place + (seq == null ? "" : ": seq " + Long.toUnsignedString(seq)) + ": " + text;
  }
}
