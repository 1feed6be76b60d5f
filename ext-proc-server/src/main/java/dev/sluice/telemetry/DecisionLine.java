package dev.sluice.telemetry;

import static dev.sluice.telemetry.CauseFields.write;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.sluice.block.Cause;
import dev.sluice.engine.Decision;
import dev.sluice.filter.Exchange;
import dev.sluice.policy.Protocol;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Locale;

/** A decision as one line of JSON, in ASCII, so that no text from traffic can act on a terminal. */
final class DecisionLine {
  private static final int MOST_FINDINGS = 32;
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private DecisionLine() {}

  static String of(Decision decision, Instant time) {
    StringWriter line = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(line)) {
      Exchange exchange = decision.exchange();
      json.writeStartObject();
      write(json, "time", time.toString());
      write(json, "action", decision.action().key());
      write(json, "reason", decision.reason());
      write(json, "mode", exchange.policy().mode().name().toLowerCase(Locale.ROOT));
      write(json, "direction", decision.direction().name().toLowerCase(Locale.ROOT));
      write(json, "route", exchange.origin().route());
      write(json, "policy", exchange.policy().name());
      write(json, "agent", exchange.agent());
      write(json, "agent_label", TrafficText.masked(exchange.policy(), exchange.agentLabel()));
      write(json, "client_address", exchange.origin().clientAddress());
      write(json, "server", exchange.origin().server());
      write(json, "protocol", exchange.protocol() == Protocol.MCP ? "" : exchange.protocol().key());
      write(json, "method", TrafficText.masked(exchange.policy(), decision.method()));
      write(json, "tool", TrafficText.masked(exchange.policy(), decision.tool()));
      write(json, "receipt", decision.receipt());
      write(json, "request_id", decision.requestId());
      json.writeArrayFieldStart("findings");
      for (Cause cause :
          decision.causes().subList(0, Math.min(decision.causes().size(), MOST_FINDINGS))) {
        json.writeStartObject();
        CauseFields.write(json, exchange.policy(), cause);
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.toString();
  }
}
