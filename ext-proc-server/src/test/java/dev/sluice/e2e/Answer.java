package dev.sluice.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** A whole HTTP response. */
@SuppressWarnings("ArrayRecordComponent")
record Answer(int status, java.net.http.HttpHeaders headers, byte[] body) {
  static final String REASON = "X-Pipelock-Block-Reason";

  String text() {
    return new String(body, UTF_8);
  }

  JsonNode json() {
    return Rpc.parse(text());
  }

  String header(String name) {
    return String.join(", ", headers.allValues(name));
  }

  String reason() {
    return header(REASON);
  }

  /** The data of each event, for a stream whose events have one data line each. */
  List<JsonNode> events() {
    return text()
        .lines()
        .filter(line -> line.startsWith("data: {") || line.startsWith("data: ["))
        .map(line -> Rpc.parse(line.substring(6)))
        .toList();
  }

  /** The reason in a blocked tool result. */
  static String reasonIn(JsonNode message) {
    return message.at("/result/_meta/dev.sluice~1block/reason").asText();
  }
}
