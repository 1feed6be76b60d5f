package dev.sluice.trail;

import java.io.IOException;

/**
 * How far the index has got with a file.
 *
 * @param size the file's, at that time
 * @param end the offset after the last indexed line
 * @param skipped how many of the indexed lines are no receipts
 */
record Progress(long size, long modified, long end, long fingerprint, long skipped) {
  static final Progress NONE = new Progress(0, 0, 0, 0, 0);

  /** Whether the file still holds what was indexed. It may have grown since. */
  boolean describes(ReceiptFile file) {
    try {
      return file.size() == size
          ? file.modified() == modified
          : file.size() >= end && file.fingerprint(end) == fingerprint;
    } catch (IOException e) {
      return false;
    }
  }
}
