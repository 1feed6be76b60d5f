package dev.sluice.identity;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Gate;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Headers;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import dev.sluice.token.Provider;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Serves protected-resource metadata (RFC 9728), which tells a client where to get a token. */
public final class MetadataGate implements Gate.Immediate {
  private final Supplier<Policies> policies;

  public MetadataGate(Supplier<Policies> policies) {
    this.policies = policies;
  }

  @Override
  public Verdict judge(Exchange exchange, Headers request) {
    if (request.text(":path").startsWith(Resource.WELL_KNOWN)
        && request.text(":method").equals("GET")) {
      describedAt(request.path(), request.text(":authority"), exchange.policy())
          .ifPresent(policy -> exchange.visit().serve(document(policy)));
    }
    return Verdict.ALLOW;
  }

  // The document's path is not under its resource's, so it often falls to another route's policy.
  private Optional<Policy> describedAt(String path, String host, Policy own) {
    Predicate<Resource> atPath = resource -> resource.metadataPath().equals(path);
    Predicate<Resource> onHost =
        resource -> host.equalsIgnoreCase(resource.url().getRawAuthority());
    return Stream.concat(
            Stream.of(own),
            policies.get().all().stream().sorted(Comparator.comparing(Policy::name)))
        .filter(policy -> has(policy, atPath.and(onHost)))
        .findFirst()
        .or(
            () ->
                Optional.of(own)
                    .filter(
                        policy -> has(policy, atPath.or(any -> path.equals(Resource.WELL_KNOWN)))));
  }

  private static boolean has(Policy policy, Predicate<Resource> wanted) {
    return policy.get(Admission.RESOURCE).filter(wanted).isPresent();
  }

  private static String document(Policy policy) {
    ObjectNode document = JsonNodeFactory.instance.objectNode();
    document.put("resource", policy.get(Admission.RESOURCE).orElseThrow().url().toString());
    new Admission(policy)
        .providers().stream()
            .map(Provider::issuer)
            .distinct()
            .forEach(issuer -> document.withArrayProperty("authorization_servers").add(issuer));
    List<String> scopes = policy.get(Admission.SCOPES);
    scopes.forEach(scope -> document.withArrayProperty("scopes_supported").add(scope));
    document.putArray("bearer_methods_supported").add("header");
    return document.toString();
  }
}
