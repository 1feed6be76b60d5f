package dev.sluice.trail;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.audit.Entry;
import dev.sluice.receipt.ReceiptLines;
import java.io.IOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a line of a file holds.
 *
 * @param isSkipped whether it is torn or foreign; a receipt about the chain itself is neither
 */
record Content(@Nullable Entry entry, boolean isSkipped) {
  static final Content NOTHING = new Content(null, false);
  static final Content SKIPPED = new Content(null, true);

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Instant END_OF_TIME = Instant.parse("9999-12-31T23:59:59Z");

  static Content of(byte[] line) {
    Entry entry = ReceiptLines.entryIn(line);
    if (entry != null) {
      boolean isInTime =
          !entry.time().isBefore(Instant.EPOCH) && entry.time().isBefore(END_OF_TIME);
      return isInTime ? new Content(entry, false) : SKIPPED;
    }
    try {
      return JSON.readTree(line).at("/action_record/transport").asText().equals("sluice")
          ? NOTHING
          : SKIPPED;
    } catch (IOException e) {
      return SKIPPED;
    }
  }
}
