package dev.sluice.suggest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.trail.Pager;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The decisions of one replica, and the folder that its receipts are in. */
public record Trail(Pager.Source source, Path dataDir) {
  private static final int LARGEST_PAGE = 10_000;
  private static final int MOST_NOTES = 20;
  private static final Pattern FILE = Pattern.compile("(.+)-(\\d+)\\.jsonl");

  /**
   * Adds a span's decisions to a survey, and what they lack to the notes.
   *
   * @return whether Redis added the recent decisions of other replicas
   */
  boolean read(Span span, Survey survey, Set<String> notes) throws IOException {
    Map<String, String> blocks = span.bounds();
    blocks.putAll(Map.of("action", "block", "direction", "request"));
    read(blocks, span.limit, survey::foresee, new HashSet<>());
    JsonNode end = read(span.bounds(), span.limit, survey::add, notes);
    if (end.has("next")) {
      notes.add(
          "Only the newest %d decisions were read. For more, run sluice suggest with a higher --limit."
              .formatted(span.limit));
    } else if (isPruned() && !hasDecisionBefore(span)) {
      notes.add("Retention has removed older receipts, so what only they showed is missing.");
    }
    return end.path("replicas").asText().equals("all");
  }

  /** Newest first, a page at a time. Returns the last page. */
  private JsonNode read(
      Map<String, String> parameters, int limit, Consumer<JsonNode> reader, Set<String> notes)
      throws IOException {
    int left = limit;
    JsonNode page;
    do {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("Sluice is stopping");
      }
      int size = Math.min(left, Math.min(LARGEST_PAGE, source.largestPage()));
      parameters.put("limit", Integer.toString(size));
      page = source.ask(parameters);
      page.path("decisions").forEach(reader);
      left -= size;
      for (JsonNode note : page.path("notes")) {
        if (notes.size() < MOST_NOTES) {
          notes.add(note.asText());
        }
      }
      if (page.path("skipped_lines").asLong() > 0) {
        notes.add("Some lines were skipped, because they are torn or not receipts.");
      }
      parameters.put("cursor", page.path("next").asText());
    } while (page.has("next") && left > 0);
    return page;
  }

  private boolean hasDecisionBefore(Span span) throws IOException {
    String since = span.bounds().get("since");
    return since != null
        && !source.ask(Map.of("until", since, "limit", "1")).path("decisions").isEmpty();
  }

  /** Whether some chain has lost its first file. */
  private boolean isPruned() throws IOException {
    Path folder = dataDir.resolve("receipts");
    if (!Files.isDirectory(folder)) {
      return false;
    }
    Set<String> chains = new HashSet<>();
    Set<String> whole = new HashSet<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        Matcher name = FILE.matcher(file.getFileName().toString());
        if (name.matches()) {
          chains.add(name.group(1));
          if (name.group(2).matches("0*1")) {
            whole.add(name.group(1));
          }
        }
      }
    }
    return !whole.containsAll(chains);
  }
}
