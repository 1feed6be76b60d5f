package dev.sluice.view;

import java.util.Locale;

/** What one edit undid. */
enum Via {
  BASE64,
  BASE32,
  HEX,
  PERCENT,
  HTML_ENTITY,
  BACKSLASH,
  INVISIBLE,
  TAG_CHARACTERS,
  VARIATION_SELECTORS,
  NFKC,
  COMBINING_MARKS,
  CONFUSABLES,
  LEETSPEAK,
  SPACED_LETTERS,
  LINE_WRAP;

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
