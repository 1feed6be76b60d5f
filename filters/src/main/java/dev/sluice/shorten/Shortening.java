package dev.sluice.shorten;

import static dev.sluice.json.JsonStrings.quote;

import dev.sluice.json.Edit;
import dev.sluice.json.JsonStrings;
import dev.sluice.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The edits that shorten one result.
 *
 * <p>A cut may start inside a redaction. The two are then spliced as one: the placeholder stays,
 * and both ranges go. So a note is never a cut's own replacement, but an insertion after it.
 */
final class Shortening {
  private static final String IS_ERROR = "\"isError\":true";

  private final int limit;
  private final List<Edit> edits = new ArrayList<>();
  private long total;
  private int kept;
  private @Nullable JsonValue cutText;

  private Shortening(int limit) {
    this.limit = limit;
  }

  /** Empty if the result is within the limit. */
  static List<Edit> of(JsonValue result, int limit, boolean dropsStructured) {
    Shortening shortening = new Shortening(limit);
    JsonValue content = result.get("content");
    JsonValue contents = result.get("contents");
    if (content != null && content.isArray()) {
      shortening.ofToolResult(result, content, dropsStructured);
    } else if (contents != null && contents.isArray()) {
      shortening.ofResources(contents);
    }
    return shortening.edits;
  }

  private void ofToolResult(JsonValue result, JsonValue content, boolean dropsStructured) {
    cut(content);
    List<String> notes = new ArrayList<>();
    if (cutText != null) {
      notes.add(noteOnText());
    }
    JsonValue structured = result.get("structuredContent");
    if (dropsStructured && structured != null && structured.end() - structured.start() > limit) {
      drop(result, structured);
      notes.add(
          "Sluice removed this result's structured content, which was over "
              + limit
              + " bytes, and so marked it as an error. The tool did run.");
    }
    if (!notes.isEmpty()) {
      String comma = content.children().iterator().hasNext() ? "," : "";
      String note = quote("[" + String.join(" ", notes) + "]");
      insert(content.end() - 1, comma + "{\"type\":\"text\",\"text\":" + note + "}");
    }
  }

  // An item of its own would need a URI.
  private void ofResources(JsonValue contents) {
    cut(contents);
    if (cutText != null) {
      insert(cutText.end() - 1, "\\n\\n[" + noteOnText() + "]");
    }
  }

  private String noteOnText() {
    return "Sluice shortened this result to the first "
        + kept
        + " of its "
        + total
        + " bytes of text. To see the rest, ask for less at a time.";
  }

  /** Cuts the item whose text passes the limit, and removes those with text after it. */
  private void cut(JsonValue items) {
    for (JsonValue item : items.children()) {
      JsonValue resource = item.get("resource");
      JsonValue string = (resource == null ? item : resource).get("text");
      if (string == null || !string.isString()) {
        continue;
      }
      byte[] text = JsonStrings.unescape(string.document(), string.start() + 1, string.end() - 1);
      total += text.length;
      if (cutText != null) {
        edits.add(new Edit.Remove(items, item));
      } else if (total <= limit) {
        kept += text.length;
      } else {
        cutWithin(string, text);
      }
    }
  }

  private void cutWithin(JsonValue string, byte[] text) {
    int length = limit - kept;
    while ((text[length] & 0xC0) == 0x80) {
      length--;
    }
    int[] start = {length};
    JsonStrings.mapBack(string.document(), string.start() + 1, string.end() - 1, start);
    // Some model APIs refuse a text block that is empty.
    edits.add(new Edit.Replace(start[0], string.end() - 1, length == 0 ? "…" : ""));
    kept += length;
    cutText = string;
  }

  /** Only an error may lack the structured content that its tool's output schema promises. */
  private void drop(JsonValue result, JsonValue structured) {
    JsonValue flag = result.get("isError");
    boolean flagged = false;
    int previousEnd = result.start() + 1;
    for (JsonValue member : result.children()) {
      if (member.equals(structured) || member.equals(flag)) {
        String comma = previousEnd == result.start() + 1 ? "" : ",";
        edits.add(new Edit.Replace(previousEnd, member.end(), flagged ? "" : comma + IS_ERROR));
        flagged = true;
      }
      previousEnd = member.end();
    }
  }

  private void insert(int at, String source) {
    edits.add(new Edit.Replace(at, at, source));
  }
}
