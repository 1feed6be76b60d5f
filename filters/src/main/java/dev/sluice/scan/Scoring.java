package dev.sluice.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Turns the matches in one passage into findings. */
final class Scoring {
  private static final Comparator<Match> STRONGEST_FIRST =
      Comparator.comparingInt((Match match) -> -match.rule().score())
          .thenComparing(match -> match.rule().id());

  private Scoring() {}

  /** Whether every occurrence matters, because it may be redacted, or only that there is one. */
  static boolean reportsEachMatch(Category category) {
    return category == Category.SECRETS;
  }

  static <P extends Passage> List<Finding<P>> findings(
      Category category, P passage, List<Match> all) {
    List<Match> matches = new ArrayList<>(all);
    matches.removeIf(match -> !match.rule().countsUnder(category));
    if (matches.isEmpty()) {
      return List.of();
    }
    return reportsEachMatch(category)
        ? occurrences(category, passage, matches)
        : List.of(combined(category, passage, matches));
  }

  /** Matches that overlap become one finding, so that redacting it leaves no part of either. */
  private static <P extends Passage> List<Finding<P>> occurrences(
      Category category, P passage, List<Match> matches) {
    matches.sort(Comparator.comparingInt(Match::start));
    List<Finding<P>> findings = new ArrayList<>();
    int next = 0;
    while (next < matches.size()) {
      int first = next;
      int start = matches.get(first).start();
      int end = matches.get(next++).end();
      while (next < matches.size() && matches.get(next).start() < end) {
        end = Math.max(end, matches.get(next++).end());
      }
      List<Match> group = matches.subList(first, next);
      group.sort(STRONGEST_FIRST);
      int score = group.get(0).rule().score();
      findings.add(new Finding<>(category, score, ids(group), passage, start, end));
    }
    return findings;
  }

  /** Scores combine as independent chances: each rule removes its share of the doubt. */
  private static <P extends Passage> Finding<P> combined(
      Category category, P passage, List<Match> matches) {
    matches.sort(STRONGEST_FIRST);
    double doubt = 100;
    for (Match match : matches) {
      doubt = doubt * (100 - match.rule().score()) / 100;
    }
    int score = 100 - (int) Math.round(doubt);
    Match strongest = matches.get(0);
    return new Finding<>(
        category, score, ids(matches), passage, strongest.start(), strongest.end());
  }

  private static List<String> ids(List<Match> matches) {
    return matches.size() == 1
        ? List.of(matches.get(0).rule().id())
        : matches.stream().map(match -> match.rule().id()).distinct().toList();
  }
}
