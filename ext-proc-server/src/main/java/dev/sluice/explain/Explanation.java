package dev.sluice.explain;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.sluice.block.Cause;
import dev.sluice.block.Evidence;
import dev.sluice.engine.Decision;
import dev.sluice.filter.Identity;
import dev.sluice.policy.Mode;
import dev.sluice.policy.Policy;
import dev.sluice.telemetry.CauseFields;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A decision and the rules behind it, for a person or for a program. */
public final class Explanation {
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  /** A part of the policy that was left out, and a word on why. */
  record Unasked(String key, String hint) {}

  private final Decision decision;
  private final Policy policy;
  private final Identity caller;
  private final List<String> grants;
  private final List<Unasked> unasked;

  Explanation(Decision decision, List<String> grants, List<Unasked> unasked) {
    this.decision = decision;
    this.policy = decision.exchange().policy();
    this.caller = decision.exchange().identity();
    this.grants = grants;
    this.unasked = unasked;
  }

  public boolean isBlock() {
    return decision.action().compareTo(Decision.Action.ASK) >= 0;
  }

  /** Those that found fault with the request; or, if none did, those that allowed it. */
  private List<String> rules() {
    if (decision.causes().isEmpty()) {
      return grants;
    }
    Cause first = decision.causes().get(0);
    Evidence evidence = first.evidence();
    if (evidence != null) {
      return evidence.rules();
    }
    return first.rule().isEmpty() ? List.of() : List.of(first.rule());
  }

  private List<String> roles() {
    return caller.roles().stream().sorted().toList();
  }

  public String text() {
    List<String> lines = new ArrayList<>();
    lines.add("decision: " + decision.action().key());
    if (!decision.causes().isEmpty()) {
      lines.add("reason:   " + decision.reason() + ": " + decision.causes().get(0).explanation());
    }
    lines.add("rule:     " + listed(rules()));
    lines.add(
        "policy:   "
            + policy.name()
            + (policy.mode() == Mode.MONITOR ? " (monitor mode: nothing is carried out)" : ""));
    lines.add("agent:    " + (caller.isAuthenticated() ? caller.agent() : "not authenticated"));
    lines.add("roles:    " + listed(roles()));
    unasked.forEach(part -> lines.add("skipped:  " + part.key() + " (" + part.hint() + ")"));
    return lines.stream().map(TrafficText::printable).collect(Collectors.joining("\n"));
  }

  private static String listed(List<String> names) {
    return names.isEmpty() ? "none" : String.join(", ", names);
  }

  public String json() throws IOException {
    StringWriter out = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(out)) {
      json.writeStartObject();
      json.writeStringField("action", decision.action().key());
      json.writeStringField("reason", decision.causes().isEmpty() ? null : decision.reason());
      write(json, "rules", rules());
      json.writeStringField("policy", policy.name());
      json.writeStringField("mode", policy.mode().name().toLowerCase(Locale.ROOT));
      json.writeStringField("agent", caller.isAuthenticated() ? caller.agent() : null);
      write(json, "roles", roles());
      write(json, "skipped", unasked.stream().map(Unasked::key).toList());
      json.writeArrayFieldStart("findings");
      for (Cause cause : decision.causes()) {
        json.writeStartObject();
        CauseFields.write(json, policy, cause);
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    return out.toString();
  }

  private static void write(JsonGenerator json, String name, List<String> values)
      throws IOException {
    json.writeFieldName(name);
    json.writeArray(values.toArray(String[]::new), 0, values.size());
  }
}
