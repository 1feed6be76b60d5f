package dev.sluice.trail;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The answer of the route, in the making. */
final class Answer {
  List<Row> rows = List.of();
  final Bookmark bookmark;
  final Set<String> notes = new LinkedHashSet<>();
  @Nullable Position next;
  boolean hasMore;
  boolean coversAllReplicas;
  long skippedLines;

  Answer(Bookmark bookmark) {
    this.bookmark = bookmark;
  }

  void cannotRead(ReceiptFile file) {
    // One that retention has deleted is no longer part of the truth.
    if (Files.exists(file.path())) {
      notes.add("Cannot read " + file.path() + ", so its decisions are missing.");
    }
  }

  JsonNode toJson() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    ArrayNode decisions = json.putArray("decisions");
    rows.forEach(row -> decisions.add(row.toJson()));
    json.put("more", hasMore);
    if (next != null) {
      json.put("next", next.toCursor());
    }
    json.put("follow", bookmark.toCursor());
    json.put("replicas", coversAllReplicas ? "all" : "one");
    json.put("skipped_lines", skippedLines);
    notes.forEach(json.putArray("notes")::add);
    return json;
  }
}
