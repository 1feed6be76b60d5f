package dev.sluice.admin;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A request to the admin API, whose token has been checked. */
public final class ApiRequest {
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private final Map<String, String> segments;
  private final Map<String, String> query;
  private final byte[] body;
  private final Operator operator;
  private final String address;
  private final Function<String, @Nullable String> headers;
  private volatile JsonNode accepted = MissingNode.getInstance();

  ApiRequest(
      Map<String, String> segments, Map<String, String> query, byte[] body, Operator operator) {
    this(segments, query, body, operator, "", name -> null);
  }

  ApiRequest(
      Map<String, String> segments,
      Map<String, String> query,
      byte[] body,
      Operator operator,
      String address,
      Function<String, @Nullable String> headers) {
    this.headers = headers;
    this.address = address;
    this.operator = operator;
    this.segments = segments;
    this.query = query;
    this.body = body;
  }

  public Operator operator() {
    return operator;
  }

  /** The caller's IP address, written as a gateway writes it. */
  public String address() {
    return address;
  }

  public @Nullable String header(String name) {
    return headers.apply(name);
  }

  /** The body as it came, for a handler that reads it itself. */
  public byte[] bytes() {
    return body;
  }

  /** The segment that the route's path has this name for. */
  public String segment(String name) {
    return requireNonNull(segments.get(name), name);
  }

  /** A parameter that the route's OpenAPI fragment declares. Any other has been refused. */
  public @Nullable String query(String name) {
    return query.get(name);
  }

  /** The body, which is a JSON object with no other fields than these. None counts as empty. */
  public ObjectNode body(String... fields) throws ApiException {
    JsonNode parsed = body.length == 0 ? JSON.createObjectNode() : parse(body);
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
    accepted = object.deepCopy();
    return object;
  }

  /** The parameters, and the fields that {@link #body} has accepted, as text. */
  Map<String, String> knownFields() {
    Map<String, String> fields = new LinkedHashMap<>(query);
    for (Map.Entry<String, JsonNode> field : accepted.properties()) {
      JsonNode value = field.getValue();
      fields.put(field.getKey(), value.isTextual() ? value.asText() : value.toString());
    }
    return fields;
  }

  /** The missing node for what is not JSON. */
  static JsonNode parse(byte[] json) {
    try {
      return JSON.readTree(json);
    } catch (IOException e) {
      // The parser's message would quote the body, which may hold a credential.
      return MissingNode.getInstance();
    }
  }
}
