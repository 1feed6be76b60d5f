package dev.sluice.access;

import dev.sluice.json.JsonValue;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the strings at one path of a call's arguments look like.
 *
 * @param like if there are any, a string must fit one
 * @param unlike a string must fit none
 * @param optional whether a call may leave the value out without being refused for it
 */
public record ArgumentPattern(
    ArgumentPath path, List<TextPattern> like, List<TextPattern> unlike, boolean optional) {

  /** Values that disagree are a doubt: an allow needs all to fit, and a deny any one. */
  Match match(@Nullable JsonValue arguments, Action action) {
    Match missing = optional ? Match.of(action == Action.ALLOW) : Match.DOUBT;
    Set<Match> found = EnumSet.noneOf(Match.class);
    try {
      path.forEach(arguments, value -> found.add(value == null ? missing : match(value)));
    } catch (AmbiguousException e) {
      return Match.DOUBT;
    }
    return found.size() == 1 ? found.iterator().next() : Match.DOUBT;
  }

  private Match match(JsonValue value) {
    if (!value.isString()) {
      return Match.DOUBT;
    }
    Readings text = new Readings(value.text());
    Match fits = like.isEmpty() ? Match.YES : TextPattern.anyOf(like, text);
    return fits.and(TextPattern.anyOf(unlike, text).not());
  }
}
