package dev.sluice.envoycheck;

import static java.util.stream.Collectors.joining;

import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import java.util.Optional;
import java.util.regex.Pattern;

/** Whether a route gets the policy that it is meant to get. */
final class PolicyChecks {
  private static final String ALL_METADATA = "xds.route_metadata";
  private static final String INDEXED = "xds.route_metadata.filter_metadata['sluice']['policy']";
  private static final Pattern FROM_REQUEST =
      Pattern.compile(
          "%(REQ|REQUEST_HEADER|REQ_WITHOUT_QUERY|QUERY_PARAM|PATH)\\b|%CEL\\(.*request\\.");
  private static final String DEFAULTED = "Sluice is not told, so it applies another policy.";

  private PolicyChecks() {}

  static void check(Inspected inspected, Policies policies, boolean known, Findings.About found) {
    Optional<Field> named = inspected.namedPolicy();
    if (named.isEmpty()) {
      if (!inspected.policy(policies).equals(Policies.DEFAULT)) {
        String why = "The route's name chooses its policy. " + DEFAULTED;
        IdentityChecks.need(inspected, "xds.route_name", Check.POLICY_NOT_SENT, why, found);
      }
      return;
    }
    Field at = named.get();
    boolean inCall = inspected.policyInCall().isPresent();
    if (!inCall && !inspected.asksFor(ALL_METADATA)) {
      String attribute = at.key().equals("policy") ? INDEXED : ALL_METADATA;
      String why = "The route's metadata names a policy. " + DEFAULTED;
      IdentityChecks.need(inspected, attribute, Check.POLICY_NOT_SENT, why, found);
    }
    if (inCall && FROM_REQUEST.matcher(at.text()).find()) {
      found.add(
          Check.CLIENT_POLICY,
          at,
          "The policy's name comes from the request, so a client can choose the weakest.",
          "Write the policy's name here.");
    } else if (inCall && at.text().contains("%")) {
      found.add(
          Check.POLICY_NOT_CHECKED,
          at,
          "The policy's name is worked out for each request.",
          "None, if a client cannot influence it.");
    } else if (policies.named(at.text()) == null && known) {
      found.add(
          Check.UNKNOWN_POLICY,
          at,
          "Sluice has no policy " + Field.quote(at.text()) + ", so it blocks the whole route.",
          "Declare it under policies, or name one of: "
              + policies.all().stream().map(Policy::name).sorted().collect(joining(", "))
              + ".");
    } else if (policies.named(at.text()) == null) {
      found.add(
          Check.POLICY_NOT_CHECKED,
          at,
          "Without Sluice's configuration, the names of policies cannot be checked.",
          "Give it with --config.");
    }
  }
}
