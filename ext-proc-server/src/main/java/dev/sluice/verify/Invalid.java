package dev.sluice.verify;

import dev.sluice.telemetry.TrafficText;

/** Why a document does not verify. The message may quote the file: escape it to show it. */
final class Invalid extends Exception {
  private static final long serialVersionUID = 1;

  Invalid(String cause) {
    super(cause, null, false, false);
  }

  static void unless(boolean holds, String cause) throws Invalid {
    if (!holds) {
      throw new Invalid(cause);
    }
  }

  static String quoted(String text) {
    return '"' + TrafficText.shorten(text, 80) + '"';
  }

  String why() {
    return String.valueOf(getMessage());
  }
}
