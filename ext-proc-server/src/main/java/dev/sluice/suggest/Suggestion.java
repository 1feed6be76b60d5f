package dev.sluice.suggest;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.pin.Pin;
import dev.sluice.policy.Policies;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the answer that the route and the command share. It blocks, and changes nothing. */
public final class Suggestion {
  /** The name by which a draft knows its lock file. */
  public static final String LOCK_FILE = "suggested-pins.json";

  private static final String NOT_JSON_RPC =
      "it is not JSON-RPC, which access rules refuse on protocol: auto; give it its own route";

  private Suggestion() {}

  /**
   * Reads the trails.
   *
   * @param pins by key; null if they cannot be had
   * @param policies those in force; null if they are not known
   */
  public static JsonNode of(
      List<Trail> trails, Span span, @Nullable Map<String, Pin> pins, @Nullable Policies policies)
      throws IOException {
    Survey survey = new Survey();
    Set<String> notes = new LinkedHashSet<>();
    boolean hasRecentOfOthers = false;
    for (Trail trail : trails) {
      hasRecentOfOthers |= trail.read(span, survey, notes);
    }
    notes.addAll(Caveats.ofTrail(survey, policies));
    if (survey.decisions > 0) {
      notes.add(coverage(trails.size(), hasRecentOfOthers));
    }
    List<Use> drafted = settle(survey);
    notes.addAll(Caveats.ofDraft(drafted, survey, policies));
    if (pins == null && !drafted.isEmpty()) {
      notes.add("No pins could be read, so there is no lock file. Ask a running Sluice.");
    }
    Lock lock =
        pins == null || drafted.isEmpty()
            ? new Lock(List.of(), Map.of(), null)
            : new Lock(drafted, pins, policies);

    ObjectNode json = totalsOf(survey);
    writeRows(survey, drafted, json);
    json.set("pins", lock.toJson());
    json.put("draft", Draft.of(drafted, lock, survey.policiesWithCards));
    json.put("lock_file", lock.text());
    notes.forEach(json.putArray("notes")::add);
    return json;
  }

  private static String coverage(int folders, boolean hasRecentOfOthers) {
    return (folders == 1 ? "This covers one replica's receipts" : "This covers the given folders")
        + (hasRecentOfOthers ? ", and of the others only what is still in Redis" : "")
        + ". If there are more replicas, give sluice suggest a --data-dir for each.";
  }

  /** The uses that get a rule, in order. Those that the draft would refuse become omissions. */
  private static List<Use> settle(Survey survey) {
    List<Use> drafted =
        Draft.withoutIdleListeners(survey.used.keySet()).stream()
            .filter(use -> use.kind() != Use.Kind.OTHER)
            .sorted(Use.ORDER)
            .toList();
    Set<String> closed =
        drafted.stream()
            .filter(use -> use.kind() != Use.Kind.HOST)
            .map(Use::policy)
            .collect(toSet());
    survey.used.forEach(
        (use, count) -> {
          if (use.kind() == Use.Kind.OTHER && closed.contains(use.policy())) {
            survey.omissions.put(new Survey.Omission(use, NOT_JSON_RPC), count);
          }
        });
    survey.used.keySet().retainAll(Set.copyOf(drafted));
    return drafted;
  }

  private static ObjectNode totalsOf(Survey survey) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    if (survey.first != null && survey.last != null) {
      json.put("first", survey.first.toString()).put("last", survey.last.toString());
    }
    json.putObject("totals")
        .put("decisions", survey.decisions)
        .put("monitored", survey.monitored)
        .put("would_block", survey.wouldBlock)
        .put("blocked", survey.blocked);
    return json;
  }

  private static void writeRows(Survey survey, List<Use> drafted, ObjectNode json) {
    ArrayNode objections = json.putArray("would_block");
    commonestFirst(survey.objections)
        .forEach(row -> row.getValue().writeTo(row.getKey().writeTo(objections.addObject())));
    ArrayNode used = json.putArray("used");
    for (Use use : drafted) {
      Count count = survey.used.getOrDefault(use, new Count());
      count.writeTo(use.writeTo(used.addObject())).put("warned", count.warned);
    }
    ArrayNode leftOut = json.putArray("left_out");
    commonestFirst(survey.omissions)
        .forEach(
            row ->
                row.getValue()
                    .writeTo(row.getKey().use().writeTo(leftOut.addObject()))
                    .put("why", row.getKey().why())
                    .put("drafted", survey.used.containsKey(row.getKey().use())));
  }

  private static <K> Stream<Map.Entry<K, Count>> commonestFirst(Map<K, Count> table) {
    return table.entrySet().stream()
        .sorted(
            Comparator.comparingLong((Map.Entry<K, Count> row) -> -row.getValue().times)
                .thenComparing(row -> String.valueOf(row.getKey())));
  }
}
