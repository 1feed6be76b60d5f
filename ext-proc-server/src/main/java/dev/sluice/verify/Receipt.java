package dev.sluice.verify;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/**
 * A receipt whose shape and signature hold. Whether its signer is trusted is still to be asked.
 *
 * @param fields version 1's action record, or version 2's envelope
 * @param hashes what the next receipt may link to: version 2 has two ways of escaping
 */
record Receipt(Place place, int version, JsonNode fields, String signer, List<String> hashes) {
  long seq() {
    return fields.path("chain_seq").asLong();
  }

  String previousHash() {
    return text("chain_prev_hash");
  }

  String hash() {
    return hashes.get(0);
  }

  String text(String field) {
    return fields.path(field).asText("");
  }

  /** The payload of a session control: open, heartbeat or close. It may be the missing node. */
  JsonNode control(String payload) {
    return fields.path("session_control").path(payload);
  }

  boolean changesKey() {
    return fields.has("key_transition");
  }

  boolean follows(Receipt previous) {
    return previous.hashes.contains(previousHash());
  }

  boolean startsChain() {
    return seq() == 0 && !changesKey();
  }

  Finding finding(String text) {
    return new Finding(place, seq(), text);
  }
}
