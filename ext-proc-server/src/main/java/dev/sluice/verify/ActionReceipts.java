package dev.sluice.verify;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** Checks one ActionReceipt, version 1. */
final class ActionReceipts {
  private ActionReceipts() {}

  /** The text is the envelope's source: the hash covers {@code ext} as it is spelled there. */
  static Receipt verify(Place place, ObjectNode given, String text) throws Invalid {
    Formats.checkVersion("action receipt", given.path("version"), 1, 1);
    if (given.path("action_record").isObject()) {
      Formats.checkVersion("action record", given.path("action_record").path("version"), 1, 1);
    }
    ObjectNode envelope = Formats.check("action_receipt", given, "");
    JsonNode record = envelope.path("action_record");
    checkControl(record.path("session_control"));

    String signer = envelope.path("signer_key").asText();
    String signature = envelope.path("signature").asText();
    String signed = Canonical.escapedAsInGo(Canonical.IN_ORDER.of(record));
    Invalid.unless(
        Crypto.signed(signer, Crypto.sha256(signed).asBytes(), signature), Crypto.BAD_SIGNATURE);

    String ext =
        given.has("ext")
            ? ",\"ext\":" + Canonical.escapedAsInGo(StrictJson.spelling(text, "ext"))
            : "";
    String whole =
        "{\"version\":1,\"action_record\":%s,\"signature\":\"%s\",\"signer_key\":\"%s\"%s}"
            .formatted(signed, signature, signer, ext);
    return new Receipt(place, 1, record, signer, List.of(Crypto.sha256(whole).toString()));
  }

  private static void checkControl(JsonNode control) throws Invalid {
    if (!control.isMissingNode()) {
      String payload = control.path("kind").asText().replace("session_", "");
      Invalid.unless(
          control.has(payload) && control.size() == 2,
          "this session_control must carry " + payload + ", and nothing else");
    }
  }
}
