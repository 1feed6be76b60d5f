package dev.sluice.extproc;

import com.google.protobuf.Struct;
import com.google.protobuf.Value;
import io.envoyproxy.envoy.service.ext_proc.v3.ProcessingRequest;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The token payloads that Envoy's {@code jwt_authn} filter has left in dynamic metadata. */
final class VerifiedClaims {
  private static final String NAMESPACE = "envoy.filters.http.jwt_authn";

  private VerifiedClaims() {}

  /** By each provider's {@code payload_in_metadata}. */
  static Map<String, Map<String, Object>> in(ProcessingRequest first) {
    Struct payloads = first.getMetadataContext().getFilterMetadataMap().get(NAMESPACE);
    if (payloads == null) {
      return Map.of();
    }
    Map<String, Map<String, Object>> byName = new HashMap<>();
    payloads.getFieldsMap().forEach((name, value) -> byName.put(name, map(value.getStructValue())));
    return Collections.unmodifiableMap(byName);
  }

  private static Map<String, Object> map(Struct struct) {
    Map<String, Object> fields = new HashMap<>();
    struct
        .getFieldsMap()
        .forEach((name, value) -> fields.compute(name, (key, none) -> json(value)));
    return Collections.unmodifiableMap(fields);
  }

  private static @Nullable Object json(Value value) {
    return switch (value.getKindCase()) {
      case STRING_VALUE -> value.getStringValue();
      case BOOL_VALUE -> value.getBoolValue();
      case NUMBER_VALUE -> number(value.getNumberValue());
      case STRUCT_VALUE -> map(value.getStructValue());
      case LIST_VALUE ->
          value.getListValue().getValuesList().stream()
              .map(VerifiedClaims::json)
              .filter(Objects::nonNull)
              .toList();
      case NULL_VALUE, KIND_NOT_SET -> null;
    };
  }

  // Beyond 2^53 a double has lost digits, and must not pass for a whole number such as an id.
  private static Number number(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 0x1p53) {
      return (long) value;
    }
    return value;
  }
}
