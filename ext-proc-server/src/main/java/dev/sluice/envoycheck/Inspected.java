package dev.sluice.envoycheck;

import com.google.common.collect.Lists;
import dev.sluice.policy.Policies;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A route on which Sluice's filter runs, and the settings that hold there. */
record Inspected(Route route, HttpFilter filter) {
  static final String POLICY_KEY = "x-sluice-policy";
  static final String DUPLEX = "FULL_DUPLEX_STREAMED";
  private static final List<String> BODY_MODES =
      List.of("NONE", "STREAMED", "BUFFERED", "BUFFERED_PARTIAL", DUPLEX, "GRPC");

  /** Empty if Sluice does not see the route. */
  static List<Inspected> on(Route route, Predicate<HttpFilter> isSluice) {
    return route.chain().filters().stream()
        .filter(filter -> isSluice.test(filter) && route.runs(filter))
        .map(filter -> new Inspected(route, filter))
        .toList();
  }

  /** A setting that a route can replace as a whole. */
  Field setting(String name) {
    return overrides().stream()
        .map(overrides -> overrides.get(name))
        .filter(Field::isSet)
        .findFirst()
        .orElse(filter.config().get(name));
  }

  // A level that disables the filter also drops what the levels above it had set.
  private List<Field> overrides() {
    return route.messagesFor(filter).stream()
        .takeWhile(message -> !message.get("disabled").isTrue())
        .map(message -> message.get("overrides"))
        .toList();
  }

  Field mode(String direction, String part) {
    return setting("processing_mode").get(direction + "_" + part + "_mode");
  }

  String bodyMode(String direction) {
    return mode(direction, "body").choice(BODY_MODES);
  }

  boolean asksFor(String attribute) {
    return filter.config().get("request_attributes").texts().contains(attribute);
  }

  /** The value of the gRPC metadata that names a policy. */
  Optional<Field> policyInCall() {
    return inCall(POLICY_KEY);
  }

  /** The value that the gRPC metadata has for a key. */
  Optional<Field> inCall(String key) {
    return Stream.concat(
            overrides().stream().map(overrides -> overrides.get("grpc_initial_metadata")),
            Stream.of(setting("grpc_service").get("initial_metadata")))
        .flatMap(list -> Lists.reverse(list.items()).stream())
        .filter(header -> header.get("key").text().equalsIgnoreCase(key))
        .map(header -> header.get("value"))
        .findFirst()
        .filter(value -> !value.text().isEmpty());
  }

  /** The route's metadata that names a policy, in Sluice's shape or in Envoy Gateway's. */
  Optional<Field> policyInMetadata() {
    Field namespaces = route.entry().get("metadata.filter_metadata");
    return Stream.concat(
            Stream.of(namespaces.entry("sluice").entry("policy")),
            namespaces.entry("envoy-gateway").entry("resources").items().stream()
                .limit(1)
                .map(resource -> resource.entry("annotations").entry("sluice-policy")))
        .filter(value -> !value.text().isEmpty())
        .findFirst();
  }

  Optional<Field> namedPolicy() {
    return policyInCall().or(this::policyInMetadata);
  }

  String policy(Policies policies) {
    return namedPolicy().map(Field::text).orElse(policies.nameForRoute(route.name()));
  }
}
