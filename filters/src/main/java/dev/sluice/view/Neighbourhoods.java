package dev.sluice.view;

import java.util.ArrayList;
import java.util.List;

/** Collects the parts of a text that are worth reading again. Reused; not thread-safe. */
final class Neighbourhoods implements Edits {
  /** Characters on each side of an edit, white space not counted: room for the rest of a phrase. */
  private static final int MARGIN = 96;

  /** A margin goes on to the end of a token, unless that is too long for a credential. */
  private static final int LONGEST_TOKEN = 4096;

  /** A part of a text, with the bits of the steps that have something to undo in it. */
  record Part(int start, int end, int steps) {}

  private final List<Part> clusters = new ArrayList<>();
  private int asking;
  private int start;
  private int end;
  private int steps;

  void askedBy(int stepBit) {
    asking = stepBit;
  }

  @Override
  public boolean isSurvey() {
    return true;
  }

  @Override
  public void put(int editStart, int editEnd, long packed, int length, Via via) {
    if (steps != 0 && editStart - end > 2 * MARGIN) {
      closeCluster();
    }
    start = steps == 0 ? editStart : Math.min(start, editStart);
    end = steps == 0 ? editEnd : Math.max(end, editEnd);
    steps |= asking;
  }

  boolean isEmpty() {
    return steps == 0;
  }

  void clear() {
    clusters.clear();
    steps = 0;
  }

  /** What was collected, with margins. The parts are in order, and do not overlap. */
  List<Part> take(byte[] bytes, int from, int to) {
    closeCluster();
    List<Part> parts = new ArrayList<>();
    int reached = from;
    for (Part cluster : clusters) {
      int first = reachBack(bytes, reached, cluster.start());
      int needed = cluster.steps();
      if (first <= reached && !parts.isEmpty()) {
        Part earlier = parts.remove(parts.size() - 1);
        first = earlier.start();
        needed |= earlier.steps();
      }
      reached = reachOn(bytes, cluster.end(), reached, to);
      parts.add(new Part(first, reached, needed));
    }
    clusters.clear();
    return parts;
  }

  private void closeCluster() {
    clusters.add(new Part(start, end, steps));
    steps = 0;
  }

  private static int reachBack(byte[] bytes, int floor, int edit) {
    int at = edit;
    for (int left = MARGIN; at > floor && left > 0; at--) {
      left -= counts(bytes[at - 1]) ? 1 : 0;
    }
    int limit = Math.max(floor, at - LONGEST_TOKEN);
    while (at > limit && isInsideToken(bytes, at)) {
      at--;
    }
    return at;
  }

  private static int reachOn(byte[] bytes, int edit, int reached, int to) {
    int at = edit;
    for (int left = MARGIN; at < to && left > 0; at++) {
      left -= counts(bytes[at]) ? 1 : 0;
    }
    int limit = Math.min(to, at + LONGEST_TOKEN);
    at = Math.max(at, reached);
    while (at < limit && isInsideToken(bytes, at)) {
      at++;
    }
    return at;
  }

  private static boolean counts(byte value) {
    return !Ascii.isSpace(value) && !CodePoints.continues(value);
  }

  private static boolean isInsideToken(byte[] bytes, int at) {
    return Ascii.isToken(bytes[at]) || bytes[at] == '.' || CodePoints.continues(bytes[at]);
  }
}
