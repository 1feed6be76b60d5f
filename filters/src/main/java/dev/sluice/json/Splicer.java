package dev.sluice.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Applies edits to a document's bytes, and leaves every other byte as it was. */
public final class Splicer {
  private Splicer() {}

  /** Where edits overlap, the one that starts first, or else the longer one, covers both. */
  public static byte[] apply(byte[] document, List<Edit> edits) {
    List<Edit.Replace> replacements = new ArrayList<>();
    Map<JsonValue, Set<JsonValue>> removals = new HashMap<>();
    for (Edit edit : edits) {
      if (edit instanceof Edit.Remove remove) {
        removals.computeIfAbsent(remove.array(), array -> new HashSet<>()).add(remove.element());
      } else {
        replacements.add((Edit.Replace) edit);
      }
    }
    removals.forEach((array, removed) -> cut(array, removed, replacements));
    replacements.sort(
        Comparator.comparingInt(Edit.Replace::start).thenComparingInt(edit -> -edit.end()));

    ByteArrayOutputStream out = new ByteArrayOutputStream(document.length);
    int copied = 0;
    for (Edit.Replace replace : replacements) {
      if (replace.start() >= copied) {
        out.write(document, copied, replace.start() - copied);
        out.writeBytes(replace.source().getBytes(UTF_8));
      }
      copied = Math.max(copied, replace.end());
    }
    out.write(document, copied, document.length - copied);
    return out.toByteArray();
  }

  // A comma goes if the element after it does, or if nothing stays before it.
  private static void cut(JsonValue array, Set<JsonValue> removed, List<Edit.Replace> cuts) {
    int previousEnd = -1;
    boolean anyKept = false;
    for (JsonValue element : array.children()) {
      boolean goes = removed.contains(element);
      if (previousEnd >= 0 && (goes || !anyKept)) {
        cuts.add(new Edit.Replace(/* start= */ previousEnd, /* end= */ element.start(), ""));
      }
      if (goes) {
        cuts.add(new Edit.Replace(element, ""));
      }
      anyKept |= !goes;
      previousEnd = element.end();
    }
  }
}
