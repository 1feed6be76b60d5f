package dev.sluice.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;

/** Checks one EvidenceReceipt, version 2, in its original form or its current one. */
final class EvidenceReceipts {
  private EvidenceReceipts() {}

  static Receipt verify(Place place, ObjectNode envelope, TrustedKeys keys) throws Invalid {
    Formats.checkVersion("evidence receipt", envelope.path("receipt_version"), 2, 2);
    String type = envelope.path("record_type").asText();
    if (!type.equals("evidence_receipt_v2")) {
      throw new Invalid(
          "record_type " + Invalid.quoted(type) + " is unknown, or newer than Sluice");
    }
    String kind = envelope.path("payload_kind").asText();
    String purpose = Formats.purposeFor(kind);
    if (purpose == null) {
      throw new Invalid(
          "payload_kind " + Invalid.quoted(kind) + " is unknown, or newer than Sluice");
    }
    Formats.check("evidence_receipt", envelope, "");
    checkForm(envelope);
    JsonNode payload = Formats.check(kind, envelope.path("payload"), "payload");
    Invalid.unless(
        payload.has("reject_reason")
            || !payload.path("validation_outcome").asText().equals("rejected"),
        "payload.reject_reason is missing, though the outcome is rejected");
    JsonNode proof = envelope.path("signature");
    Invalid.unless(
        proof.path("key_purpose").asText().equals(purpose),
        "signature.key_purpose must be " + purpose + " for " + kind);

    ObjectNode unsigned = envelope.objectNode().setAll(envelope);
    ObjectNode blank = unsigned.putObject("signature");
    proof.fieldNames().forEachRemaining(name -> blank.put(name, ""));
    List<String> preimages = spellings(unsigned);
    for (String key : keys.candidatesFor(proof.path("signer_key_id").asText())) {
      for (int i = 0; i < preimages.size(); i++) {
        if (Crypto.signed(
            key, preimages.get(i).getBytes(UTF_8), proof.path("signature").asText())) {
          // A signature made with Go's escapes is linked to with Go's escapes.
          List<String> hashes =
              spellings(envelope).stream()
                  .skip(i)
                  .map(text -> Crypto.sha256(text).toString())
                  .toList();
          return new Receipt(place, 2, envelope, key, hashes);
        }
      }
    }
    throw new Invalid(Crypto.BAD_SIGNATURE + ", or signed by another key");
  }

  private static List<String> spellings(JsonNode value) throws Invalid {
    String plain = Canonical.SORTED.of(value);
    return Stream.of(plain, Canonical.escapedAsInGo(plain)).distinct().toList();
  }

  /** The current form's fields come together or not at all. */
  private static void checkForm(JsonNode envelope) throws Invalid {
    if (Stream.of("canonicalization", "crit", "policy_hash").noneMatch(envelope::has)) {
      return;
    }
    Invalid.unless(envelope.hasNonNull("canonicalization"), "canonicalization is missing");
    Invalid.unless(envelope.path("crit").size() == 1, "crit must be [\"canonicalization\"]");
    Invalid.unless(
        Formats.HEX.test(envelope.path("signature").path("signer_key_id").asText()),
        "signature.signer_key_id must be the public key, in 64 lowercase hex digits");
    if (envelope.has("policy_hash")
        || envelope.path("payload_kind").asText().equals("proxy_decision")) {
      String hash = envelope.path("policy_hash").asText();
      Invalid.unless(
          hash.startsWith("sha256:") && Formats.HEX.test(hash.substring("sha256:".length())),
          "policy_hash must be sha256: and 64 lowercase hex digits");
    }
  }
}
