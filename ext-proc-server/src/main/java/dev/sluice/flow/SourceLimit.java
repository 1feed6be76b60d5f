package dev.sluice.flow;

import dev.sluice.json.JsonValue;
import dev.sluice.policy.Glob;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One item of {@code flows.sources}: what a source may be asked for, and what it may give.
 *
 * @param argumentScope where the parts of a call's scope are; empty if calls are not checked
 * @param items where a result's items are; the first that exists counts
 * @param itemScope the same as {@code argumentScope}, in each item
 * @param itemScopePrefix what stands before the scope in an item, as in a URL
 * @param levels those that are high enough
 */
public record SourceLimit(
    Selector selector,
    List<String> scopes,
    List<KeyPath> argumentScope,
    List<KeyPath> items,
    List<KeyPath> itemScope,
    String itemScopePrefix,
    @Nullable KeyPath itemIntegrity,
    List<String> levels) {
  /** Nothing that a server could read as a way into another scope, such as %2F or "..". */
  private static final Pattern PLAIN_SEGMENT = Pattern.compile("(?!\\.+\\z)[\\w.@~+-]{1,256}");

  boolean allowsCall(@Nullable JsonValue arguments) {
    return argumentScope.isEmpty() || isInScope(arguments, argumentScope, "");
  }

  boolean filtersItems() {
    return !itemScope.isEmpty() || itemIntegrity != null;
  }

  boolean allowsItem(JsonValue item) {
    if (!itemScope.isEmpty() && !isInScope(item, itemScope, itemScopePrefix)) {
      return false;
    }
    if (itemIntegrity == null) {
      return true;
    }
    String level = itemIntegrity.textIn(item);
    return level != null && levels.stream().anyMatch(level::equalsIgnoreCase);
  }

  private boolean isInScope(@Nullable JsonValue json, List<KeyPath> paths, String prefix) {
    List<String> parts = new ArrayList<>();
    for (KeyPath path : paths) {
      String part = path.textIn(json);
      if (part == null) {
        return false;
      }
      parts.add(part);
    }
    String scope = String.join("/", parts);
    if (!scope.startsWith(prefix)) {
      return false;
    }
    String[] segments = scope.substring(prefix.length()).split("/", -1);
    return scopes.stream().anyMatch(allowed -> covers(allowed.split("/", -1), segments));
  }

  private static boolean covers(String[] patterns, String[] segments) {
    return patterns.length == segments.length
        && IntStream.range(0, segments.length)
            .allMatch(
                at ->
                    PLAIN_SEGMENT.matcher(segments[at]).matches()
                        && new Glob(patterns[at]).matchesIgnoringCase(segments[at]));
  }
}
