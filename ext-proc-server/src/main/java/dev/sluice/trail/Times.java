package dev.sluice.trail;

import static java.util.Objects.requireNonNull;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads the bounds of a query. */
final class Times {
  private static final Pattern AGO = Pattern.compile("(\\d{1,6}[smhdw]){1,5}");
  private static final Pattern AMOUNT = Pattern.compile("(\\d+)(\\D)");
  private static final Map<String, Long> SECONDS =
      Map.of("s", 1L, "m", 60L, "h", 3600L, "d", 86_400L, "w", 604_800L);

  private Times() {}

  /** A time with no zone is in UTC, as those in an answer are. */
  static Instant parse(String name, String text, Instant now) {
    if (AGO.matcher(text).matches()) {
      return now.minusSeconds(
          AMOUNT
              .matcher(text)
              .results()
              .mapToLong(
                  part ->
                      Long.parseLong(part.group(1)) * requireNonNull(SECONDS.get(part.group(2))))
              .sum());
    }
    try {
      if (!text.matches("\\d{4}-.*")) {
        throw new DateTimeException("no year");
      }
      if (text.length() == "2026-12-19".length()) {
        return LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC);
      }
      String time = text.replaceFirst("^(.{10}) ", "$1T");
      return time.matches(".{10}[Tt][\\d:.]+")
          ? LocalDateTime.parse(time).toInstant(ZoneOffset.UTC)
          : OffsetDateTime.parse(time).toInstant();
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          name + ": expected an age such as 15m or 2d, a date, or a time such as 2026-12-19T18:30Z",
          e);
    }
  }
}
