package dev.sluice.extproc;

import static java.util.Objects.requireNonNullElse;

import com.google.common.net.HostAndPort;
import com.google.protobuf.Struct;
import com.google.protobuf.Value;
import dev.sluice.filter.Origin;
import dev.sluice.http.Headers;
import io.envoyproxy.envoy.config.core.v3.HeaderMap;
import io.envoyproxy.envoy.config.core.v3.HeaderValue;
import io.envoyproxy.envoy.service.ext_proc.v3.ProcessingRequest;
import io.grpc.Metadata;
import java.math.BigDecimal;
import java.util.List;

/** Reads what Envoy says about an exchange, outside its HTTP headers, into the engine's terms. */
final class EnvoyFacts {
  static final String NAMESPACE = "envoy.filters.http.ext_proc";
  static final String SOURCE_ADDRESS = "source.address";

  private static final Metadata.Key<String> POLICY =
      Metadata.Key.of("x-sluice-policy", Metadata.ASCII_STRING_MARSHALLER);
  private static final String ROUTE_POLICY =
      "xds.route_metadata.filter_metadata['sluice']['policy']";
  private static final List<String> PEER_NAMES =
      List.of(
          "connection.uri_san_peer_certificate",
          "connection.dns_san_peer_certificate",
          "connection.subject_peer_certificate");

  private EnvoyFacts() {}

  /** The policy that the route's {@code grpc_initial_metadata} names, or the empty string. */
  static String policyIn(Metadata initialMetadata) {
    return requireNonNullElse(initialMetadata.get(POLICY), "");
  }

  static Origin origin(String namedPolicy, ProcessingRequest first) {
    Struct attributes = first.getAttributesOrDefault(NAMESPACE, Struct.getDefaultInstance());
    return new Origin(
        namedPolicy.isEmpty() ? text(attributes, ROUTE_POLICY) : namedPolicy,
        text(attributes, "xds.route_name"),
        text(attributes, "xds.cluster_name"),
        withoutPort(text(attributes, SOURCE_ADDRESS)),
        peer(attributes));
  }

  static Headers headers(HeaderMap map) {
    Headers headers = new Headers();
    for (HeaderValue header : map.getHeadersList()) {
      headers.add(
          header.getKey(),
          header.getRawValue().isEmpty() ? header.getValue() : header.getRawValue().toStringUtf8());
    }
    return headers;
  }

  // A listener can be told to accept certificates that it does not trust. Anyone can make those.
  private static String peer(Struct attributes) {
    Value valid =
        attributes.getFieldsOrDefault(
            "connection.peer_certificate_valid", Value.getDefaultInstance());
    if (valid.hasBoolValue() && !valid.getBoolValue()) {
      return "";
    }
    for (String name : PEER_NAMES) {
      String peer = text(attributes, name);
      if (!peer.isEmpty()) {
        return peer;
      }
    }
    return "";
  }

  private static String withoutPort(String address) {
    try {
      return HostAndPort.fromString(address).getHost();
    } catch (IllegalArgumentException notHostAndPort) {
      return address;
    }
  }

  // A value of the wrong type must not read as "not set": for a policy, that means the default.
  private static String text(Struct attributes, String name) {
    Value value = attributes.getFieldsOrDefault(name, Value.getDefaultInstance());
    return switch (value.getKindCase()) {
      case STRING_VALUE -> value.getStringValue();
      case NUMBER_VALUE ->
          BigDecimal.valueOf(value.getNumberValue()).stripTrailingZeros().toPlainString();
      case BOOL_VALUE -> Boolean.toString(value.getBoolValue());
      case STRUCT_VALUE, LIST_VALUE -> "(not a name)";
      case NULL_VALUE, KIND_NOT_SET -> "";
    };
  }
}
