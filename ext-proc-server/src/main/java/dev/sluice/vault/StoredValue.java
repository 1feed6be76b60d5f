package dev.sluice.vault;

import dev.sluice.credential.StoreKeys;
import dev.sluice.credential.StoreKeys.UnopenedException;

/**
 * One row of the store. It is sealed as three lines, of which the first two may be empty.
 *
 * @param value what is injected
 * @param other what is only redacted: the value before, or for a moment the next one
 * @param updated when the value was set, in ISO 8601
 */
record StoredValue(String value, String other, String updated) {
  static final StoredValue NONE = new StoredValue("", "", "");

  static StoredValue open(String name, String sealed, StoreKeys keys) throws UnopenedException {
    String[] lines = keys.open(name, sealed).split("\n", -1);
    if (lines.length != 3) {
      throw new UnopenedException("its stored value is in an unknown format");
    }
    return new StoredValue(lines[0], lines[1], lines[2]);
  }

  String seal(String name, StoreKeys keys) {
    return keys.seal(name, String.join("\n", value, other, updated));
  }

  /** Leaves out the values. */
  @Override
  public String toString() {
    return "StoredValue[" + updated + "]";
  }
}
