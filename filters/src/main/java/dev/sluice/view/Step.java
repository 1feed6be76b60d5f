package dev.sluice.view;

import java.util.List;

/** The ways in which one view follows from another, in the order in which they are tried. */
enum Step {
  ESCAPES,
  /** Invisible characters read as spaces. */
  SEPARATORS,
  CHARACTERS,
  LOOKALIKES,
  SPACING,
  WRAPPING,
  RADIX,
  LEET;

  static final List<Step> ALL = List.of(values());

  @SuppressWarnings("EnumOrdinal") // Never leaves the process.
  int index() {
    return ordinal();
  }

  int bit() {
    return 1 << index();
  }

  /** Whether it takes off a layer, under which any disguise may appear again. */
  boolean decodes() {
    return this == ESCAPES || this == RADIX;
  }

  /** Whether it may spoil text that was right, so that the next steps go on without it. */
  boolean isDeadEnd() {
    return this == SEPARATORS || this == WRAPPING || this == LEET;
  }

  /** Whether it makes words of what may never have been meant as any. */
  boolean guesses() {
    return this == SPACING || this == WRAPPING || this == LEET;
  }
}
