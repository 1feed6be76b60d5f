package dev.sluice.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A request to the admin API, whose token has been checked. */
public final class ApiRequest {
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private final Map<String, String> segments;
  private final String rawQuery;
  private final byte[] body;

  private final Operator operator;

  ApiRequest(Map<String, String> segments, String rawQuery, byte[] body, Operator operator) {
    this.operator = operator;
    this.segments = segments;
    this.rawQuery = rawQuery;
    this.body = body;
  }

  public Operator operator() {
    return operator;
  }

  /** The segment that the route's path has this name for. */
  public String segment(String name) {
    return requireNonNull(segments.get(name), name);
  }

  public @Nullable String query(String name) {
    for (String pair : rawQuery.split("&", -1)) {
      if (pair.startsWith(name + "=")) {
        return URLDecoder.decode(pair.substring(name.length() + 1), UTF_8);
      }
    }
    return null;
  }

  /** The body, which is a JSON object with no other fields than these. None counts as empty. */
  public ObjectNode body(String... fields) throws ApiException {
    JsonNode parsed;
    try {
      parsed = body.length == 0 ? JSON.createObjectNode() : JSON.readTree(body);
    } catch (IOException e) {
      // The parser's message would quote the body, which may hold a credential.
      parsed = null;
    }
    if (!(parsed instanceof ObjectNode object)) {
      throw new ApiException(400, "the body must be one JSON object, with no field twice");
    }
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      if (!List.of(fields).contains(field.getKey())) {
        throw new ApiException(
            400,
            "unknown field "
                + TrafficText.printable(field.getKey())
                + "; expected "
                + (fields.length == 0 ? "none" : String.join(", ", fields)));
      }
    }
    return object;
  }
}
