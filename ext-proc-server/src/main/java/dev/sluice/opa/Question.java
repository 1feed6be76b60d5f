package dev.sluice.opa;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Identity;
import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Message;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.TreeSet;

/** The document that OPA decides on. It holds no header, and so no credential of the caller's. */
final class Question {
  private static final ObjectMapper JSON = new ObjectMapper();

  private Question() {}

  static byte[] about(Message message, Exchange exchange) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (JsonGenerator json = JSON.createGenerator(out)) {
      json.writeStartObject();
      json.writeObjectFieldStart("input");
      write(json, exchange.identity());
      json.writeStringField("client_address", exchange.origin().clientAddress());
      json.writeStringField("policy", exchange.policy().name());
      json.writeStringField("route", exchange.origin().route());
      json.writeStringField("server", exchange.origin().server());
      json.writeStringField("method", message.method());
      if (message.tool() != null) {
        json.writeStringField("tool", message.tool());
      }
      JsonValue params = message.json().get("params");
      json.writeFieldName("params");
      json.writeRawValue(params == null ? "{}" : params.raw());
      json.writeEndObject();
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  private static void write(JsonGenerator json, Identity caller) throws IOException {
    json.writeObjectFieldStart("identity");
    json.writeStringField("agent", caller.isAuthenticated() ? caller.agent() : "");
    json.writeBooleanField("authenticated", caller.isAuthenticated());
    json.writeStringField("source", caller.source().name().toLowerCase(Locale.ROOT));
    json.writeObjectField("roles", new TreeSet<>(caller.roles()));
    json.writeObjectField("groups", new TreeSet<>(caller.groups()));
    json.writeObjectField("scopes", new TreeSet<>(caller.scopes()));
    json.writeObjectField("claims", caller.claims());
    json.writeEndObject();
  }
}
