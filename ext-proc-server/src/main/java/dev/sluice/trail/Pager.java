package dev.sluice.trail;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Turns the route's pages into one listing, oldest first. Not thread-safe. */
public final class Pager {
  /** The limit that is none. */
  public static final int ALL = Integer.MAX_VALUE;

  private static final String ONE_REPLICA = "This covers one replica only.";
  private static final int REMEMBERED = 1 << 16;

  /** The route, or a {@link DecisionSearch} in this process. */
  public interface Source {
    int largestPage();

    JsonNode ask(Map<String, String> parameters) throws IOException;
  }

  private final Source source;
  private final Query query;
  private final Printer printer;
  private final Consumer<String> remarks;

  /** A decision can reach Redis before its file, or be in both if replicas share a folder. */
  private final Set<String> shown = new LinkedHashSet<>();

  private final Set<String> said = new HashSet<>();
  private String bookmark = "";
  private long count;

  /** Remarks are what a person should know about the listing. Each is made once. */
  public Pager(Source source, Query query, Printer printer, Consumer<String> remarks) {
    this.source = source;
    this.query = query;
    this.printer = printer;
    this.remarks = remarks;
  }

  /** Prints the newest matches, and returns how many. */
  public long list(int limit) throws IOException {
    Map<String, String> parameters = query.parameters();
    parameters.put("order", limit == ALL ? "oldest" : "newest");
    List<JsonNode> held = new ArrayList<>();
    JsonNode page;
    do {
      parameters.put(
          "limit",
          Integer.toString(Math.max(1, Math.min(source.largestPage(), limit - held.size()))));
      page = ask(parameters);
      if (limit == ALL || bookmark.isEmpty()) {
        bookmark = page.path("follow").asText();
      }
      page.path("decisions").forEach(held::add);
      if (limit == ALL) {
        print(held);
        held.clear();
      }
      parameters.put("cursor", page.path("next").asText());
    } while (page.has("next") && held.size() < limit);
    print(Lists.reverse(held.subList(0, Math.min(limit, held.size()))));
    if (page.has("next") && limit > 0) {
      say("These are the newest " + limit + ". For more, give --limit N or --limit all.");
    }
    return count;
  }

  /** Prints what has arrived since the last call, or since {@link #list}. */
  public void printNew() throws IOException {
    Map<String, String> parameters = query.parameters();
    parameters.put("limit", Integer.toString(DecisionSearch.ROUTE_PAGE));
    JsonNode page;
    do {
      parameters.put("follow", bookmark);
      page = ask(parameters);
      bookmark = page.path("follow").asText();
      print(Lists.newArrayList(page.path("decisions")));
    } while (page.path("more").asBoolean());
  }

  private JsonNode ask(Map<String, String> parameters) throws IOException {
    JsonNode page = source.ask(parameters);
    if (page.path("replicas").asText().equals("one")) {
      say(ONE_REPLICA);
    } else if (said.contains(ONE_REPLICA)) {
      // The next outage is news again.
      said.clear();
      say("Redis answers again.");
    }
    page.path("notes").forEach(note -> say(note.asText()));
    long skipped = page.path("skipped_lines").asLong();
    if (skipped > 0) {
      say("Lines skipped, because they are torn or not receipts: " + skipped + ".");
    }
    return page;
  }

  private void say(String remark) {
    if (said.add(remark)) {
      printer.remark(remark);
      remarks.accept(remark);
    }
  }

  private void print(List<JsonNode> decisions) throws IOException {
    List<JsonNode> fresh = new ArrayList<>();
    for (JsonNode decision : decisions) {
      if (!decision.has("receipt") || shown.add(decision.path("receipt").asText())) {
        fresh.add(decision);
      }
      if (shown.size() > REMEMBERED) {
        shown.remove(shown.iterator().next());
      }
    }
    count += fresh.size();
    printer.print(fresh);
  }
}
