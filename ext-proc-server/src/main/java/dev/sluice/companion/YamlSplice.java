package dev.sluice.companion;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Changes a YAML document by splicing its text, so that comments and layout stay: the library's own
 * round trip fails on ordinary comments. Block collections are edited, and anything else that
 * differs is replaced whole. The result is read back, and counts only if it is what was wanted.
 */
final class YamlSplice {
  /** Where a value stands, in code points. Only a block collection has parts. */
  private record Span(NodeEvent first, int start, int end, List<Span> parts) {
    String text() {
      return first instanceof ScalarEvent scalar ? scalar.getValue() : "";
    }
  }

  private final int[] source;
  private final StringBuilder result = new StringBuilder();
  private int copied;

  private YamlSplice(String document) {
    source = (document.endsWith("\n") ? document : document + "\n").codePoints().toArray();
  }

  /** Empty if it cannot be done, as when an alias shares what is to change with what must not. */
  static Optional<String> apply(String document, JsonNode wanted) {
    JsonNode before = YamlTree.parse(document);
    if (before.equals(wanted)) {
      return Optional.of(document);
    }
    YamlSplice splice = new YamlSplice(document);
    Iterator<Event> events =
        new Parse(YamlTree.settingsFor(document)).parseString(document).iterator();
    while (events.hasNext()) {
      if (events.next() instanceof NodeEvent root) {
        splice.edit(span(root, events), before, wanted);
      }
    }
    splice.replace(splice.source.length, splice.source.length, "");
    try {
      return Optional.of(splice.result.toString())
          .filter(text -> YamlTree.parse(text).equals(wanted));
    } catch (YamlEngineException | IllegalArgumentException unreadable) {
      return Optional.empty();
    }
  }

  private static Span span(NodeEvent first, Iterator<Event> rest) {
    int start = index(first.getStartMark());
    if (!(first instanceof CollectionStartEvent collection)) {
      return new Span(first, start, index(first.getEndMark()), List.of());
    }
    List<Span> parts = new ArrayList<>();
    Event next = rest.next();
    for (; next instanceof NodeEvent part; next = rest.next()) {
      parts.add(span(part, rest));
    }
    return collection.isFlow() || parts.isEmpty()
        ? new Span(first, start, index(next.getEndMark()), List.of())
        : new Span(first, start, parts.get(parts.size() - 1).end, parts);
  }

  private static int index(Optional<Mark> mark) {
    return mark.orElseThrow().getIndex();
  }

  /** False if the caller must replace the value. */
  private boolean edit(Span span, JsonNode before, JsonNode wanted) {
    if (before.equals(wanted)) {
      return true;
    }
    if (span.parts.isEmpty()) {
      return false;
    }
    return span.first instanceof MappingStartEvent
        ? wanted instanceof ObjectNode entries && editMapping(span, before, entries)
        : wanted instanceof ArrayNode items && editSequence(span, before, items);
  }

  private boolean editMapping(Span mapping, JsonNode before, ObjectNode wanted) {
    Span firstKey = mapping.parts.get(0);
    if (before.has(firstKey.text()) && !wanted.has(firstKey.text())) {
      return false; // It may share its line with a dash.
    }
    ObjectNode added = wanted.objectNode().setAll(wanted);
    for (int i = 0; i < mapping.parts.size(); i += 2) {
      Span key = mapping.parts.get(i);
      Span value = mapping.parts.get(i + 1);
      JsonNode old = before.get(key.text());
      JsonNode changed = added.remove(key.text());
      if (old != null && changed == null) {
        replace(key.start - column(key.start), nextLine(value.end), "");
      } else if (old != null && !edit(value, old, changed)) {
        rewrite(key.start, value.end, wanted.objectNode().set(key.text(), changed));
      }
    }
    // What a merge key brings in needs no entry of its own.
    added.properties().removeIf(entry -> entry.getValue().equals(before.get(entry.getKey())));
    append(mapping, column(firstKey.start), added);
    return true;
  }

  private boolean editSequence(Span sequence, JsonNode before, ArrayNode wanted) {
    if (wanted.size() < before.size()) {
      return false;
    }
    ArrayNode added = wanted.arrayNode();
    for (int i = 0; i < wanted.size(); i++) {
      if (i >= before.size()) {
        added.add(wanted.get(i));
      } else if (!edit(sequence.parts.get(i), before.get(i), wanted.get(i))) {
        rewrite(sequence.parts.get(i).start, sequence.parts.get(i).end, wanted.get(i));
      }
    }
    int dash = sequence.parts.get(0).start - 1;
    while (dash > 0 && source[dash] != '-') {
      dash--;
    }
    append(sequence, column(dash), added);
    return true;
  }

  private void rewrite(int start, int end, JsonNode value) {
    String text = block(value, column(start)).strip();
    replace(start, end, source[end - 1] == '\n' ? text + "\n" : text);
  }

  private void append(Span collection, int column, JsonNode added) {
    if (!added.isEmpty()) {
      replace(nextLine(collection.end), nextLine(collection.end), block(added, column));
    }
  }

  private static String block(JsonNode value, int column) {
    String text = YamlText.of(value);
    return text.indent(column - (text.length() - text.stripLeading().length()))
        .replaceAll("(?m)^ +$", "");
  }

  private void replace(int start, int end, String text) {
    result.append(new String(source, copied, Math.max(0, start - copied))).append(text);
    copied = Math.max(copied, end);
  }

  private int column(int index) {
    int start = index;
    while (start > 0 && source[start - 1] != '\n') {
      start--;
    }
    return index - start;
  }

  private int nextLine(int index) {
    int next = index;
    while (source[next - 1] != '\n') {
      next++;
    }
    return next;
  }
}
