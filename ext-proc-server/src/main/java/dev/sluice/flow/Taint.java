package dev.sluice.flow;

import dev.sluice.policy.Glob;
import dev.sluice.records.Kept;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a session has read in its current task. This is a stored format.
 *
 * @param idleMillis for how long it is kept after the session's last request
 */
public record Taint(
    String taskId,
    String taskLabel,
    List<Mark> marks,
    List<Trust> trusts,
    long idleMillis,
    long expiresAt)
    implements Kept {
  static final String FIRST_TASK = "task-0";

  /** Stands for the labels, or the untrusted sources, that there was no room for. */
  static final String OTHERS = "(others)";

  private static final int MOST_SOURCES = 6;
  private static final int MOST_MARKS = 24;

  /**
   * One label, and the read that set it.
   *
   * @param site where an untrusted source read, if its call said so; else empty
   * @param monitored whether the read was in monitor mode
   */
  public record Mark(String label, String tool, String site, boolean monitored, long at) {
    boolean isUntrusted() {
      return label.equals(Labels.UNTRUSTED);
    }
  }

  /** An operator's leave to send in spite of untrusted content. An empty pattern matches all. */
  public record Trust(
      String sourceMatch, String actionMatch, long expiresAt, String grantedBy, String reason) {

    /** The source pattern must cover every source, or a trusted page would excuse the others. */
    boolean covers(String sink, List<Mark> sources, long now) {
      return now < expiresAt
          && (actionMatch.isEmpty() || names(actionMatch, sink))
          && (sourceMatch.isEmpty() || sources.stream().allMatch(this::coversSource));
    }

    private boolean coversSource(Mark source) {
      return names(sourceMatch, source.tool())
          || (!source.site().isEmpty() && matches(sourceMatch, source.site(), source.site() + "/"));
    }

    private static boolean names(String pattern, String tool) {
      return matches(pattern, tool, "mcp:" + tool, "mcp:" + tool + ":");
    }

    private static boolean matches(String pattern, String... spellings) {
      return Stream.of(spellings).anyMatch(new Glob(pattern)::matchesIgnoringCase);
    }
  }

  static Taint clean(String taskId, String taskLabel, Duration idle, long now) {
    return new Taint(taskId, taskLabel, List.of(), List.of(), idle.toMillis(), 0).activeAt(now);
  }

  /** A crowd of new sessions must not wash a dangerous one clean. */
  @Override
  public boolean mustStay(long now) {
    return now < expiresAt && isContaminated() && !marks.stream().allMatch(Mark::isUntrusted);
  }

  boolean isContaminated() {
    return marks.stream().anyMatch(Mark::isUntrusted);
  }

  boolean needsRenewalAt(long now) {
    return expiresAt - now < idleMillis;
  }

  /** Renews for a quarter longer than needed, so that most requests write nothing. */
  Taint activeAt(long now) {
    return needsRenewalAt(now)
        ? new Taint(taskId, taskLabel, marks, trusts, idleMillis, now + idleMillis * 5 / 4)
        : this;
  }

  /** A session that uses several policies is kept for the longest of their times. */
  Taint keptFor(Duration idle) {
    return idle.toMillis() > idleMillis
        ? new Taint(taskId, taskLabel, marks, trusts, idle.toMillis(), expiresAt)
        : this;
  }

  Taint trusting(List<Trust> granted) {
    return new Taint(taskId, taskLabel, marks, List.copyOf(granted), idleMillis, expiresAt);
  }

  boolean has(Mark mark) {
    return markFor(mark) == null;
  }

  Taint with(Mark mark) {
    Mark added = markFor(mark);
    if (added == null) {
      return this;
    }
    List<Mark> more = Stream.concat(marks.stream(), Stream.of(added)).toList();
    return new Taint(taskId, taskLabel, more, trusts, idleMillis, expiresAt);
  }

  /** What must be added for a read: itself, a stand-in if there is no room, or nothing. */
  private @Nullable Mark markFor(Mark read) {
    int sources = 0;
    for (Mark held : marks) {
      if (!held.monitored() || read.monitored()) {
        sources += held.isUntrusted() ? 1 : 0;
        if (standsFor(held, read)) {
          return null;
        }
      }
    }
    if (read.isUntrusted()) {
      return sources < MOST_SOURCES
          ? read
          : new Mark(read.label(), OTHERS, "", read.monitored(), read.at());
    }
    return marks.size() < MOST_MARKS
        ? read
        : new Mark(OTHERS, read.tool(), "", read.monitored(), read.at());
  }

  private static boolean standsFor(Mark held, Mark read) {
    if (!read.isUntrusted()) {
      return held.label().equals(read.label()) || held.label().equals(OTHERS);
    }
    return held.isUntrusted()
        && (held.tool().equals(OTHERS)
            || (held.tool().equals(read.tool()) && held.site().equalsIgnoreCase(read.site())));
  }
}
