package dev.sluice.filter;

import dev.sluice.json.Edit;
import dev.sluice.json.JsonStrings;
import dev.sluice.mcp.Text;
import dev.sluice.scan.Finding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Replaces secrets by placeholders that say what kind of thing stood there. */
final class Redaction {
  private Redaction() {}

  static List<Edit> of(List<Finding<Text>> findings) {
    List<Edit> edits = new ArrayList<>();
    findings.stream()
        .collect(Collectors.groupingBy(Finding::passage))
        .forEach((text, found) -> redact(text, found, edits));
    return edits;
  }

  // All offsets of one text are mapped in one pass, to stay linear when it holds many secrets.
  private static void redact(Text text, List<Finding<Text>> found, List<Edit> edits) {
    int[] inText =
        found.stream()
            .flatMapToInt(finding -> IntStream.of(finding.start(), finding.end()))
            .sorted()
            .toArray();
    int[] inMessage = inText.clone();
    text.mapToMessage(inMessage);
    for (Finding<Text> finding : found) {
      String placeholder = JsonStrings.quote("[REDACTED:" + finding.rules().get(0) + "]");
      edits.add(
          new Edit.Replace(
              inMessage[Arrays.binarySearch(inText, finding.start())],
              inMessage[Arrays.binarySearch(inText, finding.end())],
              placeholder.substring(1, placeholder.length() - 1)));
    }
  }
}
