package dev.sluice.envoycheck;

import static dev.sluice.envoycheck.Check.Level.ERROR;
import static dev.sluice.envoycheck.Check.Level.WARNING;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.telemetry.TrafficText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The findings of one file, for a terminal or for a program. */
public final class Report {
  private static final int PLACES_SHOWN = 3;

  private final String file;
  private final Findings findings;
  private final int inspectedRoutes;

  Report(String file, Findings findings, int inspectedRoutes) {
    this.file = file;
    this.findings = findings;
    this.inspectedRoutes = inspectedRoutes;
  }

  /** Whether there is no error and, if strict, no warning. */
  public boolean passes(boolean strict) {
    return findings.count(ERROR) == 0 && (!strict || findings.count(WARNING) == 0);
  }

  /** Shows the first few places of each finding, unless all are wanted. */
  public String text(boolean allPlaces) {
    List<String> lines = new ArrayList<>();
    for (Findings.Finding finding : findings.all()) {
      lines.add(finding.check().level.key() + " " + finding.check().key() + ": " + finding.why());
      List<Findings.Place> places = findings.placesOf(finding);
      int shown = allPlaces ? places.size() : Math.min(places.size(), PLACES_SHOWN);
      for (Findings.Place place : places.subList(0, shown)) {
        lines.add("  " + file + ":" + place.line() + ": " + place.label());
        lines.add("    " + place.path());
      }
      if (shown < places.size()) {
        lines.add("  and " + (places.size() - shown) + " more; --all lists them");
      }
      lines.add("  Fix: " + finding.fix());
      lines.add("");
    }
    lines.add(
        "%s: Sluice inspects %s; %s"
            .formatted(
                file,
                counted(inspectedRoutes, "route"),
                Stream.of(Check.Level.values())
                    .map(level -> counted(findings.count(level), level.key()))
                    .collect(joining(", "))));
    return lines.stream().map(TrafficText::printable).collect(joining("\n"));
  }

  public String json() {
    ObjectNode report = new ObjectMapper().createObjectNode();
    report.put("file", file).put("inspected_routes", inspectedRoutes);
    for (Check.Level level : Check.Level.values()) {
      report.put(level.key() + "s", findings.count(level));
    }
    ArrayNode all = report.putArray("findings");
    for (Findings.Finding finding : findings.all()) {
      ArrayNode places =
          all.addObject()
              .put("check", finding.check().key())
              .put("level", finding.check().level.key())
              .put("why", finding.why())
              .put("fix", finding.fix())
              .putArray("places");
      for (Findings.Place place : findings.placesOf(finding)) {
        places
            .addObject()
            .put("line", place.line())
            .put("path", place.path())
            .put("in", place.label());
      }
    }
    return report.toPrettyString().lines().map(TrafficText::printable).collect(joining("\n"));
  }

  private static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
