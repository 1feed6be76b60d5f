package dev.sluice.suggest;

import dev.sluice.access.AccessFilter;
import dev.sluice.access.Action;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import dev.sluice.receipt.ReceiptSettings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a person must know before trusting a suggestion. None holds text from traffic. */
final class Caveats {
  private Caveats() {}

  /** Where the trail, or what was kept of it, is partial. */
  static List<String> ofTrail(Survey survey, @Nullable Policies policies) {
    List<String> notes = new ArrayList<>();
    Policy any = policies == null ? null : policies.named(Policies.DEFAULT);
    ReceiptSettings receipts = any == null ? null : any.get(ReceiptSettings.SETTING);
    if (survey.decisions == 0) {
      notes.add("There is no traffic in this span. Send some through Sluice, or widen the span.");
    } else if (survey.monitored == 0) {
      notes.add("No decision was made in monitor mode, so there is nothing more to block.");
    }
    if (receipts != null && !receipts.enabled()) {
      notes.add("Receipts are off, so the trail lacks traffic. Set receipts.enabled: true.");
    } else if (receipts != null && !receipts.keepsAllows()) {
      notes.add(
          "Allowed calls get no receipt, so a draft would refuse most of them."
              + " Set receipts.decisions: all, and let the agents work again.");
    } else if (survey.decisions > 0 && survey.allows == 0) {
      notes.add(
          "The trail has no allowed call. If receipts.decisions was all_but_allow, a draft would"
              + " refuse most of what is in use.");
    }
    if (survey.undrafted > 0) {
      notes.add(
          "The draft is full, and lacks the tools or hosts of %d requests. Narrow the span."
              .formatted(survey.undrafted));
    }
    if (survey.unlisted > 0) {
      notes.add(
          "The lists are full, and lack %d objections or omissions. sluice logs finds them."
              .formatted(survey.unlisted));
    }
    if (survey.forgotRefusals) {
      notes.add(
          "Too many requests would have been blocked by their headers to keep track of, so some"
              + " may have earned a permission. Narrow the span.");
    }
    return notes;
  }

  /** Where the draft allows more than was used, or rests on little. */
  static List<String> ofDraft(List<Use> drafted, Survey survey, @Nullable Policies policies) {
    List<String> notes = new ArrayList<>();
    if (drafted.isEmpty() && survey.decisions > 0) {
      notes.add("No tool, method or host was used that a rule could allow, so there is no draft.");
    }
    if (drafted.stream().anyMatch(use -> !use.isAuthenticated())) {
      notes.add(
          "Some callers are not authenticated, so their rules go by address: whoever is there"
              + " shares them, and a caller that moves loses them. sluice agents key makes a key.");
    }
    if (drafted.stream().anyMatch(Use::lacksDetail)) {
      notes.add(
          "Receipts do not name resources or prompts, so an agent that used one is allowed all of"
              + " that server's. Narrow each \"*\" in the draft.");
    }
    if (survey.omissions.keySet().stream().anyMatch(each -> survey.used.containsKey(each.use()))) {
      notes.add(
          "Some of what is left out also passed at other times, and is in the draft for that.");
    }
    drafted.stream()
        .map(Use::policy)
        .distinct()
        .filter(name -> policies != null && hasOwnAllows(policies.named(name)))
        .map(
            name ->
                "The policy "
                    + name
                    + " has allow rules of its own. Rules add up: yours go on allowing what nobody"
                    + " used, and the draft's have none of your conditions on arguments.")
        .forEach(notes::add);
    return notes;
  }

  /** A rule without a name is called by its place in the file. */
  private static boolean hasOwnAllows(@Nullable Policy policy) {
    return policy != null
        && policy.get(AccessFilter.RULES).stream()
            .filter(rule -> rule.action() == Action.ALLOW)
            .anyMatch(rule -> !rule.name().startsWith("policies." + Draft.PREFIX));
  }
}
