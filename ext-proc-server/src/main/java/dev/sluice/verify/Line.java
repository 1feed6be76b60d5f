package dev.sluice.verify;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.verify.Documents.Document;
import org.jspecify.annotations.Nullable;

/** One document, checked as far as it can be without its neighbours. */
final class Line {
  final Place place;
  @Nullable RecorderEntry entry;
  @Nullable Receipt receipt;
  @Nullable Endorsement endorsement;
  @Nullable String fault;

  /** The receipt came inside the admin API's answer, the rest of which is not signed. */
  boolean isHeadAnswer;

  /**
   * What the line says of itself, whether or not it verifies; 0 if it is not seen to be a receipt.
   */
  int claimedVersion;

  @Nullable Long claimedSeq;
  boolean claimsNewKey;

  Line(Document document, TrustedKeys keys) {
    place = document.place();
    try {
      read(document.text(), keys);
    } catch (Invalid e) {
      fault = e.why();
    }
  }

  private void read(String text, TrustedKeys keys) throws Invalid {
    ObjectNode json = StrictJson.object(text);
    if (json.has("endorsement")) {
      endorsement = Endorsement.verify(place, json);
    } else if (json.has("type") && json.has("detail")) {
      readEntry(json, text, keys);
    } else if (json.has("chain") && json.path("receipt").isTextual()) {
      isHeadAnswer = true;
      String inner = json.path("receipt").asText();
      readReceipt(StrictJson.object(inner), inner, keys);
    } else {
      readReceipt(json, text, keys);
    }
  }

  private void readEntry(ObjectNode json, String text, TrustedKeys keys) throws Invalid {
    Formats.checkVersion("recorder entry", json.path("v"), 1, 2);
    String type = json.path("type").asText();
    if (type.equals("action_receipt") || type.equals("evidence_receipt")) {
      JsonNode detail = json.path("detail");
      String inner = detail.isTextual() ? detail.asText() : StrictJson.spelling(text, "detail");
      readReceipt(
          detail instanceof ObjectNode object ? object : StrictJson.object(inner), inner, keys);
      Invalid.unless(
          claimedVersion == (type.equals("action_receipt") ? 1 : 2),
          "the recorder entry's type is not that of its receipt");
    }
    entry = RecorderEntry.verify(json, text);
  }

  private void readReceipt(ObjectNode json, String text, TrustedKeys keys) throws Invalid {
    if (json.has("action_record")) {
      claim(1, json.path("action_record"));
      receipt = ActionReceipts.verify(place, json, text);
    } else if (json.has("record_type")) {
      claim(2, json);
      receipt = EvidenceReceipts.verify(place, json, keys);
    } else {
      throw new Invalid("JSON, but not a receipt, a recorder entry or an endorsement");
    }
  }

  private void claim(int version, JsonNode fields) {
    claimedVersion = version;
    claimsNewKey = fields.hasNonNull("key_transition");
    if (Formats.isCount(fields.path("chain_seq"))) {
      claimedSeq = fields.path("chain_seq").asLong();
    }
  }
}
