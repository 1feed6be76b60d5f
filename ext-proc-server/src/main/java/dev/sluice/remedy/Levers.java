package dev.sluice.remedy;

import static dev.sluice.remedy.Lever.atTop;
import static dev.sluice.remedy.Lever.inPolicy;
import static dev.sluice.remedy.Lever.noKey;

import dev.sluice.audit.Entry;
import org.jspecify.annotations.Nullable;

/** Finds a finding's lever: by the key that decided, if it names one, and else by its reason. */
final class Levers {
  private static final String INHERITED = " It may come from a policy that this one extends.";

  private Levers() {}

  static Lever of(Entry.Finding finding) {
    Lever lever = byKey(finding.rule());
    lever = lever == null ? bySection(finding.rule()) : lever;
    return lever == null ? byReason(finding) : lever;
  }

  private static @Nullable Lever byKey(String key) {
    return switch (key) {
      case "tools.deny" -> inPolicy(key, "Remove or narrow the glob that matches." + INHERITED);
      case "tools.allow" -> inPolicy(key, "Add the tool to this list.");
      case "tools.ask" ->
          inPolicy(key, "Approve the call, or take the tool off this list." + INHERITED)
              .onPage("approvals");
      case "access.default" -> inPolicy("access.rules", "No rule allows this. Add one that does.");
      case "access.opa" -> inPolicy(key, "Change the policy in OPA, or see that OPA answers.");
      case "approvals" ->
          inPolicy(key, "A person decides this. The agent can call again to ask anew.")
              .onPage("approvals");
      case "airlock" ->
          noKey("Release the session, on the Sessions page or with sluice session.")
              .onPage("sessions");
      case "entropy" ->
          inPolicy(key, "Add the path to ignore_paths, or the destination to ignore_domains.");
      case "egress.blocked_domains" ->
          inPolicy(
              key, "Take the host off this list, or off the top-level egress.blocked_domains.");
      case "egress.allowed_domains" ->
          inPolicy(
              key, "Add the host here, and to a top-level egress.allowed_domains if you have one.");
      case "egress.allowed_private" ->
          inPolicy(key, "If agents are meant to reach this address, add it to this list.");
      case "egress.schemes", "egress.ports", "servers.allow", "servers.names", "a2a.allow" ->
          inPolicy(key, "Add what was refused to this list.");
      case "egress.max_url_length", "results.max_text_size", "media.max_size" ->
          inPolicy(key, "Raise this limit.");
      case "protocol" -> inPolicy(key, "State the protocol that this route carries.");
      case "agents" -> atTop(key, "Enable the agent, here or with sluice agents.");
      case "credentials" ->
          atTop(
              key,
              "Check the caller's grant. A credential that a server repeats is always redacted.");
      case "pins.validate_arguments" ->
          inPolicy(
                  key,
                  "The call must fit the pinned schema. If that has changed, approve the tool.")
              .onPage("tools");
      case "pins", "shadowing" ->
          inPolicy(
                  key, "The tool could not be checked. Mend what the detail names, and list again.")
              .onPage("tools");
      case "pins.unlisted_calls" ->
          inPolicy(key, "Have the client list the tools first, or relax this key.").onPage("tools");
      default -> null;
    };
  }

  private static @Nullable Lever bySection(String key) {
    return switch (key.substring(0, Math.max(0, key.indexOf('.')))) {
      case "pins", "shadowing" ->
          inPolicy(key, "Review the tool, on the Tools page or with sluice pins, and approve it.")
              .onPage("tools");
      case "kill_switch" ->
          noKey("Turn the kill switch off where it was turned on; the rule says where.")
              .onPage("overview");
      case "credentials" -> atTop(key, "Give this credential a value that the server takes.");
      case "identity" ->
          inPolicy(key, "Mend the caller's credential or session, or relax this key.");
      case "flows" ->
          inPolicy(
              "flows", "Correct the tools' labels or the source's limits, or relax the action.");
      case "sequences" -> inPolicy(key, "Narrow this pattern, or give it a milder action.");
      case "egress", "media" ->
          inPolicy(key, "Change this key so that it allows what was refused.");
      default -> null;
    };
  }

  private static Lever byReason(Entry.Finding finding) {
    // Any other rule is the operator's own name for one.
    if (!finding.rule().isEmpty()) {
      return inPolicy(
              "access.rules",
              "Change the rule of this name, here or under approvals.http." + INHERITED)
          .onPage("policy");
    }
    return switch (finding.reason()) {
      case "rate_limit" ->
          inPolicy(
              "rate_limits",
              "Raise the limit that the detail names, here or under concurrency_limits."
                  + INHERITED);
      case "data_budget", "response_size" ->
          inPolicy(
              "limits.max_message_size",
              "Raise this limit; or, if the detail names a budget, the one under data_budgets.");
      case "parse_error" ->
          inPolicy(
              "limits", "If the detail names a depth or a batch, raise it. Else mend the sender.");
      case "authority_mismatch", "session_binding" ->
          inPolicy("identity", "Mend the caller's credential, or accept its kind here.");
      case "receipt_emission_failed" ->
          atTop("receipts.required", "See that Sluice can write to its data_dir.");
      case "bad_request", "compressed_response" ->
          noKey("No key allows this. Mend the sender, as the detail says.");
      default ->
          noKey("No exemption covers this. Mend what the detail names; sluice doctor may help.");
    };
  }
}
