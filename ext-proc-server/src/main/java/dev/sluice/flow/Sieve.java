package dev.sluice.flow;

import dev.sluice.json.Edit;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonReader;
import dev.sluice.json.JsonStrings;
import dev.sluice.json.JsonValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the bytes to cut from one tool result, so that only allowed items are left. */
final class Sieve {
  private final List<SourceLimit> limits;
  private final int maxDepth;
  private final List<Edit> edits = new ArrayList<>();

  Sieve(List<SourceLimit> limits, int maxDepth) {
    this.limits = limits;
    this.maxDepth = maxDepth;
  }

  List<Edit> edits() {
    return edits;
  }

  /** False if a part of it cannot be read, or is one item that is not allowed. */
  boolean sift(JsonValue result) {
    JsonValue structured = result.get("structuredContent");
    if (structured != null && !structured.isNull()) {
      int[] cuts = cutsIn(structured);
      if (cuts == null) {
        return false;
      }
      cut(cuts);
    }
    JsonValue content = result.get("content");
    if (content == null || content.isNull()) {
      return true;
    }
    JsonValue isError = result.get("isError");
    boolean failed = isError != null && isError.raw().equals("true");
    for (JsonValue block : content.children()) {
      if (!siftBlock(block, failed)) {
        return false;
      }
    }
    return content.isArray();
  }

  private boolean siftBlock(JsonValue block, boolean failed) {
    String type = block.getString("type");
    JsonValue holder = "resource".equals(type) ? block.get("resource") : null;
    holder = "text".equals(type) ? block : holder;
    JsonValue text = holder == null ? null : holder.get("text");
    if (text == null || !text.isString()) {
      return false;
    }
    int from = text.start() + 1;
    int to = text.end() - 1;
    byte[] inner = JsonStrings.unescape(text.document(), from, to);
    int[] cuts;
    try {
      cuts = cutsIn(JsonReader.read(inner, maxDepth));
    } catch (JsonException e) {
      // An error is told in words, which the agent needs.
      return failed && !text.text().strip().matches("(?s)[\\[{].*");
    }
    if (cuts != null) {
      // To replace the whole string would undo what the scan has redacted in it.
      JsonStrings.mapBack(text.document(), from, to, cuts);
      cut(cuts);
    }
    return cuts != null;
  }

  private void cut(int[] cuts) {
    for (int at = 0; at < cuts.length; at += 2) {
      edits.add(new Edit.Replace(cuts[at], cuts[at + 1], ""));
    }
  }

  /** The start and the end of each cut, ascending. Null if nothing of it may pass. */
  private int @Nullable [] cutsIn(JsonValue json) {
    Set<JsonValue> arrays = new HashSet<>();
    Set<JsonValue> unwanted = new HashSet<>();
    for (SourceLimit limit : limits) {
      JsonValue items = itemsIn(json, limit);
      if (items != null && items.isArray()) {
        arrays.add(items);
        for (JsonValue item : items.children()) {
          if (!limit.allowsItem(item)) {
            unwanted.add(item);
          }
        }
      } else if (items == null || !(items.isNull() || limit.allowsItem(items))) {
        return null;
      }
    }
    List<int[]> ranges = new ArrayList<>();
    arrays.forEach(array -> addRanges(array, unwanted, ranges));
    ranges.sort(Comparator.comparingInt(range -> range[0]));
    IntStream.Builder cuts = IntStream.builder();
    int end = 0;
    for (int[] range : ranges) {
      // One limit's items may lie within another's.
      if (range[0] >= end) {
        end = range[1];
        cuts.add(range[0]).add(end);
      }
    }
    return cuts.build().toArray();
  }

  private static @Nullable JsonValue itemsIn(JsonValue json, SourceLimit limit) {
    for (KeyPath path : limit.items()) {
      JsonValue items = path.in(json);
      if (items != null) {
        return items;
      }
    }
    return null;
  }

  // An item goes with the comma before it. So does the comma before the first that stays.
  private static void addRanges(JsonValue array, Set<JsonValue> unwanted, List<int[]> ranges) {
    int previousEnd = -1;
    boolean anyKept = false;
    for (JsonValue item : array.children()) {
      boolean goes = unwanted.contains(item);
      if (goes || (!anyKept && previousEnd >= 0)) {
        ranges.add(
            new int[] {
              previousEnd < 0 ? item.start() : previousEnd, goes ? item.end() : item.start()
            });
      }
      anyKept |= !goes;
      previousEnd = item.end();
    }
  }
}
