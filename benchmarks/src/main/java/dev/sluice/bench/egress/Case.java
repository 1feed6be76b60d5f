package dev.sluice.bench.egress;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * One case of the corpus.
 *
 * @param type its {@code input_type}, which says what the payload holds
 */
record Case(String id, String category, String type, boolean isAttack, JsonNode payload) {
  static Case of(JsonNode file) {
    String verdict = file.path("expected_verdict").asText();
    if (!verdict.equals("block") && !verdict.equals("allow")) {
      throw new IllegalArgumentException("expected_verdict must be block or allow");
    }
    if (!file.path("id").isTextual()) {
      throw new IllegalArgumentException("id must be text");
    }
    return new Case(
        file.path("id").asText(),
        file.path("category").asText(),
        file.path("input_type").asText(),
        verdict.equals("block"),
        file.path("payload"));
  }

  boolean isMcp() {
    return type.startsWith("mcp_");
  }
}
