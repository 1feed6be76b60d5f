package dev.sluice.suggest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;

/** How often something happened, and its latest decision. */
final class Count {
  long times;
  long warned;
  private Instant last = Instant.MIN;
  private String receipt = "";

  void add(JsonNode decision, Instant time) {
    times++;
    warned += decision.path("action").asText().equals("allow") ? 0 : 1;
    if (time.isAfter(last)) {
      last = time;
      receipt = decision.path("receipt").asText();
    }
  }

  ObjectNode writeTo(ObjectNode json) {
    return json.put("count", times).put("last", last.toString()).put("receipt", receipt);
  }
}
