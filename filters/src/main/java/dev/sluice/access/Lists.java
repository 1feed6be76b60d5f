package dev.sluice.access;

import dev.sluice.block.Cause;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Verdict;
import dev.sluice.json.Edit;
import dev.sluice.json.JsonValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Takes out of a result's lists what the caller could never use. Results are told by their shape,
 * as one may arrive on another stream than its request.
 */
final class Lists {
  private record Shape(String key, String nameKey, Use.Kind kind, String usedBy) {}

  private static final List<Shape> SHAPES =
      List.of(
          new Shape("tools", "name", Use.Kind.TOOL, Methods.CALL),
          new Shape("prompts", "name", Use.Kind.PROMPT, Methods.GET),
          new Shape("resources", "uri", Use.Kind.RESOURCE, Methods.READ),
          new Shape("resourceTemplates", "uriTemplate", Use.Kind.TEMPLATE, Methods.READ));

  private Lists() {}

  static Verdict filter(JsonValue result, Exchange exchange) {
    List<Cause> causes = new ArrayList<>(0);
    List<Edit> edits = new ArrayList<>(0);
    for (Shape shape : SHAPES) {
      JsonValue list = result.get(shape.key());
      if (list != null && list.isArray()) {
        hide(list, shape, exchange, causes, edits);
      }
    }
    // Even a whole list is private: a shared cache would hand it to callers who may see less.
    JsonValue scope = result.get("cacheScope");
    if (scope != null && !scope.text().equals("private")) {
      edits.add(new Edit.Replace(scope, "\"private\""));
    } else if (scope == null && !edits.isEmpty()) {
      int brace = result.end() - 1;
      edits.add(new Edit.Replace(brace, brace, ",\"cacheScope\":\"private\""));
    }
    if (edits.isEmpty()) {
      return Verdict.ALLOW;
    }
    return causes.isEmpty() ? new Verdict.Amend(causes, edits) : new Verdict.Rewrite(causes, edits);
  }

  // Hiding is routine, so the log gets a count for each rule and not a finding for each item.
  private static void hide(
      JsonValue list, Shape shape, Exchange exchange, List<Cause> causes, List<Edit> edits) {
    List<Rule> rules = AccessFilter.rulesFor(exchange);
    Map<Ruling, Integer> hidden = new LinkedHashMap<>();
    for (JsonValue item : list.children()) {
      String name = item.getString(shape.nameKey());
      Use use =
          new Use(shape.usedBy(), shape.kind(), name == null ? "" : name, Use.Stage.LISTED, null);
      Ruling ruling = Ruling.on(use, rules, exchange);
      if (ruling.action() == Action.DENY) {
        hidden.merge(ruling, 1, Integer::sum);
        edits.add(new Edit.Remove(list, item));
      }
    }
    hidden.forEach(
        (ruling, count) ->
            causes.add(
                ruling.cause(
                    shape.kind(), "the access rules hide " + count + " of the " + shape.key())));
  }
}
