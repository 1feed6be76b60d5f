package dev.sluice.verify;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A line of Pipelock's flight recorder. These form a hash chain of their own, without a key. */
record RecorderEntry(long seq, String previousHash, String hash) {
  private static final List<String> HASHED =
      List.of(
          "v seq ts session_id trace_id type event_kind transport summary detail raw_ref prev_hash"
              .split(" "));

  static RecorderEntry verify(ObjectNode entry, String text) throws Invalid {
    Formats.check("recorder_entry", entry, "");
    StringJoiner hashed = new StringJoiner("\0");
    for (String field : HASHED) {
      if (field.equals("detail")) {
        hashed.add(StrictJson.spelling(text, field));
      } else if (!field.equals("event_kind") || entry.path("v").asInt() == 2) {
        hashed.add(entry.path(field).asText(""));
      }
    }
    String hash = entry.path("hash").asText();
    Invalid.unless(
        Crypto.sha256(hashed.toString()).toString().equals(hash),
        "the recorder entry does not match its own hash");
    return new RecorderEntry(entry.path("seq").asLong(), entry.path("prev_hash").asText(), hash);
  }

  boolean follows(@Nullable RecorderEntry previous) {
    return previous == null
        ? previousHash.equals("genesis")
        : previousHash.equals(previous.hash) && seq == previous.seq + 1;
  }
}
