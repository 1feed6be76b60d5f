package dev.sluice.suggest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a stream of decisions adds up to, in bounded memory. Not thread-safe. */
final class Survey {
  private static final int MOST_ROWS = 1000;
  private static final int MOST_REFUSED_EXCHANGES = 100_000;

  /** Half of the largest configuration file. */
  private static final int MOST_DRAFT_CHARACTERS = 1 << 20;

  /** Something that enforcing would have stopped or changed. */
  record Objection(
      String action, String agent, String method, String tool, String reason, String rule) {
    ObjectNode writeTo(ObjectNode json) {
      return json.put("action", action)
          .put("agent", agent)
          .put("method", method)
          .put("tool", tool)
          .put("reason", reason)
          .put("rule", rule);
    }
  }

  /** A use that earned no permission. */
  record Omission(Use use, String why) {}

  final Map<Objection, Count> objections = new HashMap<>();
  final Map<Use, Count> used = new HashMap<>();
  final Map<Omission, Count> omissions = new HashMap<>();

  /** Those that carried A2A, whose Agent Cards have pins too. */
  final Set<String> policiesWithCards = new HashSet<>();

  long decisions;
  long monitored;
  long allows;
  long wouldBlock;
  long blocked;

  /** Objections and omissions for which their table had no room. */
  long unlisted;

  /** Uses for which the draft had none. */
  long undrafted;

  boolean forgotRefusals;
  @Nullable Instant first;
  @Nullable Instant last;

  private final Set<String> refusedExchanges = new HashSet<>();
  private final Multiset<String> usesByAgent = HashMultiset.create();
  private int draftCharacters;

  /**
   * Takes each blocked request, before any call of {@link #add}. In monitor mode a request goes on
   * after its headers were refused, and its body can then get an allow of its own.
   */
  void foresee(JsonNode block) {
    if (block.path("monitored").asBoolean()
        && block.has("request_id")
        && !Use.isAboutJsonRpc(block)) {
      if (refusedExchanges.size() < MOST_REFUSED_EXCHANGES) {
        refusedExchanges.add(block.path("request_id").asText());
      } else {
        forgotRefusals = true;
      }
    }
  }

  void add(JsonNode decision) {
    Instant time = Instant.parse(decision.path("time").asText());
    first = first == null || time.isBefore(first) ? time : first;
    last = last == null || time.isAfter(last) ? time : last;
    String action = decision.path("action").asText();
    boolean stops = action.equals("block") || action.equals("ask");
    boolean isMonitored = decision.path("monitored").asBoolean();
    decisions++;
    monitored += isMonitored ? 1 : 0;
    allows += action.equals("allow") ? 1 : 0;
    wouldBlock += stops && isMonitored ? 1 : 0;
    blocked += stops && !isMonitored ? 1 : 0;
    if (isMonitored && (stops || action.equals("rewrite"))) {
      list(objections, objectionIn(decision), decision, time);
    }
    if (decision.path("protocol").asText().equals("a2a") && policiesWithCards.size() < MOST_ROWS) {
      policiesWithCards.add(decision.path("policy").asText());
    }
    if (decision.path("direction").asText().equals("request")) {
      String refusal = refusalOf(decision, stops);
      Use.in(decision).forEach(use -> add(use, refusal, decision, time));
    }
  }

  private void add(Use use, @Nullable String refusal, JsonNode decision, Instant time) {
    Count count = used.get(use);
    String why = refusal == null && count == null ? use.fault() : refusal;
    if (why != null) {
      list(omissions, new Omission(use, why), decision, time);
    } else if (count != null || admits(use)) {
      used.computeIfAbsent(use, unused -> new Count()).add(decision, time);
    } else {
      undrafted++;
    }
  }

  /** One agent that makes names up must leave room for the others. */
  private boolean admits(Use use) {
    int after = draftCharacters + use.charactersInDraft();
    if (after > MOST_DRAFT_CHARACTERS || usesByAgent.count(use.agent()) >= MOST_ROWS) {
      return false;
    }
    draftCharacters = after;
    usesByAgent.add(use.agent());
    return true;
  }

  private @Nullable String refusalOf(JsonNode decision, boolean stops) {
    if (stops) {
      String outcome = decision.path("action").asText().equals("ask") ? "held" : "blocked";
      return (decision.path("monitored").asBoolean() ? "it would have been " : "it was ")
          + outcome
          + ": "
          + decision.path("reason").asText();
    }
    if (refusedExchanges.contains(decision.path("request_id").asText())) {
      return "its HTTP request would have been blocked";
    }
    // An allow rule would lift "access.default: ask". A rule that asks wins over it anyway.
    return decision.path("findings").findValuesAsText("rule").contains("access.default")
        ? "it passed only with a person's approval"
        : null;
  }

  private static Objection objectionIn(JsonNode decision) {
    JsonNode finding = decision.path("findings").path(0);
    return new Objection(
        decision.path("action").asText(),
        decision.path("agent").asText(),
        decision.path("method").asText(),
        decision.path("tool").asText(finding.path("tool").asText()),
        decision.path("reason").asText(),
        finding.path("rule").asText(finding.path("rules").path(0).asText()));
  }

  private <K> void list(Map<K, Count> table, K key, JsonNode decision, Instant time) {
    if (table.size() < MOST_ROWS || table.containsKey(key)) {
      table.computeIfAbsent(key, unused -> new Count()).add(decision, time);
    } else {
      unlisted++;
    }
  }
}
