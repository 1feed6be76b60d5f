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
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what Envoy says about an exchange, outside its HTTP headers, into the engine's terms. */
final class EnvoyFacts {
  static final String NAMESPACE = "envoy.filters.http.ext_proc";
  static final String SOURCE_ADDRESS = "source.address";

  private static final Metadata.Key<String> POLICY =
      Metadata.Key.of("x-sluice-policy", Metadata.ASCII_STRING_MARSHALLER);
  private static final String ROUTE_POLICY =
      "xds.route_metadata.filter_metadata['sluice']['policy']";
  private static final Pattern ENVOY_GATEWAY_RULE =
      Pattern.compile("(?:http|grpc)route/[^/]++/[^/]++/rule/\\d++(?=/match/)");
  private static final RouteMetadata ROUTE_METADATA = new RouteMetadata();

  private EnvoyFacts() {}

  /** The policy that the route's {@code grpc_initial_metadata} names, or the empty string. */
  static String policyIn(Metadata initialMetadata) {
    return requireNonNullElse(initialMetadata.get(POLICY), "");
  }

  static Origin origin(String namedPolicy, ProcessingRequest first) {
    Struct attributes = first.getAttributesOrDefault(NAMESPACE, Struct.getDefaultInstance());
    String route = text(attributes, "xds.route_name");
    return new Origin(
        namedPolicy.isEmpty() ? routePolicy(attributes) : namedPolicy,
        route,
        server(attributes, route),
        withoutPort(text(attributes, SOURCE_ADDRESS)),
        PeerCertificate.nameIn(attributes, route),
        VerifiedClaims.in(first));
  }

  private static String routePolicy(Struct attributes) {
    String indexed = text(attributes, ROUTE_POLICY);
    return indexed.isEmpty()
        ? ROUTE_METADATA.policyIn(text(attributes, "xds.route_metadata"))
        : indexed;
  }

  // Envoy Gateway cannot send xds.cluster_name, but a route's name begins with its rule's cluster.
  private static String server(Struct attributes, String route) {
    String cluster = text(attributes, "xds.cluster_name");
    if (!cluster.isEmpty()) {
      return cluster;
    }
    Matcher rule = ENVOY_GATEWAY_RULE.matcher(route);
    return rule.lookingAt() ? rule.group() : "";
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

  private static String withoutPort(String address) {
    try {
      return HostAndPort.fromString(address).getHost();
    } catch (IllegalArgumentException notHostAndPort) {
      return address;
    }
  }

  // A value of the wrong type must not read as "not set": for a policy, that means the default.
  static String text(Struct attributes, String name) {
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
