package dev.sluice.trail;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.audit.Entry;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * A decision in an answer.
 *
 * @param replica the host that made it, if it came through Redis and that is known; else empty
 */
record Row(Position position, Entry entry, String replica) {
  static Row onFile(Entry entry) {
    return new Row(Position.of(entry), entry, "");
  }

  /** With the names of the decision log. What is empty is left out. */
  ObjectNode toJson() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    put(json, "time", entry.time().toString());
    put(json, "action", entry.action());
    put(json, "reason", entry.reason());
    json.put("monitored", entry.monitored());
    put(json, "direction", entry.direction());
    put(json, "route", entry.route());
    put(json, "policy", entry.policy());
    put(json, "agent", entry.agent());
    put(json, "identity_source", entry.identitySource());
    put(json, "client_address", entry.clientAddress());
    put(json, "server", entry.server());
    put(json, "protocol", entry.isMcp() ? "" : entry.protocol());
    put(json, "method", entry.method());
    put(json, "tool", entry.tool());
    put(json, "receipt", entry.id());
    put(json, "request_id", entry.requestId());
    put(json, "replica", replica);
    ArrayNode findings = json.putArray("findings");
    entry.findings().forEach(finding -> write(finding, findings.addObject()));
    return json;
  }

  private static void write(Entry.Finding finding, ObjectNode json) {
    put(json, "reason", finding.reason());
    put(json, "detail", finding.detail());
    put(json, "rule", finding.rule());
    put(json, "tool", finding.tool());
    put(json, "path", finding.path());
    finding.rules().forEach(rule -> json.withArrayProperty("rules").add(rule));
    if (finding.score() != 0) {
      json.put("score", finding.score());
    }
    finding.via().forEach(step -> json.withArrayProperty("via").add(step));
  }

  private static void put(ObjectNode json, String name, String value) {
    if (!value.isEmpty()) {
      json.put(name, value);
    }
  }

  /**
   * The reverse of {@link #toJson}.
   *
   * @throws DateTimeException if it has no time
   */
  static Row fromJson(Position position, JsonNode json) {
    return new Row(position, entryIn(json), json.path("replica").asText());
  }

  static Entry entryIn(JsonNode json) {
    List<Entry.Finding> findings = new ArrayList<>();
    for (JsonNode finding : json.path("findings")) {
      findings.add(
          new Entry.Finding(
              finding.path("reason").asText(),
              finding.path("detail").asText(),
              finding.path("rule").asText(),
              finding.path("tool").asText(),
              finding.path("path").asText(),
              texts(finding.path("rules")),
              finding.path("score").asInt(),
              texts(finding.path("via"))));
    }
    return new Entry(
        json.path("receipt").asText(),
        Instant.parse(json.path("time").asText()),
        json.path("request_id").asText(),
        json.path("agent").asText(),
        json.path("identity_source").asText(),
        json.path("client_address").asText(),
        json.path("route").asText(),
        json.path("policy").asText(),
        json.path("monitored").asBoolean(),
        json.path("server").asText(),
        json.path("direction").asText(),
        json.path("method").asText(),
        json.path("tool").asText(),
        json.path("action").asText(),
        findings,
        json.path("protocol").asText("mcp"));
  }

  static List<String> texts(JsonNode array) {
    List<String> texts = new ArrayList<>();
    array.forEach(item -> texts.add(item.asText()));
    return texts;
  }
}
