package dev.sluice.admin;

import dev.sluice.records.Kept;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A few entries of the {@link ChangeLog}, newest first, as they are stored. */
public record ChangePage(List<Entry> entries) implements Kept {
  static final int ROOM = 8;
  static final Comparator<Entry> NEWEST_FIRST =
      Comparator.comparingLong(Entry::at).thenComparing(Entry::id).reversed();

  /**
   * One change, made or refused.
   *
   * @param operator empty if the token was missing, wrong or not accepted
   */
  public record Entry(
      String id,
      long at,
      String operator,
      String address,
      String method,
      String path,
      int status,
      Map<String, String> fields) {}

  /** To add an entry again changes nothing. */
  static ChangePage with(@Nullable ChangePage page, Entry entry) {
    return new ChangePage(
        Stream.concat(Stream.of(entry), page == null ? Stream.empty() : page.entries.stream())
            .distinct()
            .sorted(NEWEST_FIRST)
            .limit(ROOM)
            .toList());
  }

  @Override
  public long expiresAt() {
    return Long.MAX_VALUE;
  }
}
