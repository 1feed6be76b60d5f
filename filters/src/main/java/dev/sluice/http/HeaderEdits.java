package dev.sluice.http;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Headers to set and to remove. The last edit of a name wins. */
public final class HeaderEdits {
  private final Map<String, @Nullable String> edits = new LinkedHashMap<>();

  public HeaderEdits set(String name, String value) {
    edits.put(name, value);
    return this;
  }

  public HeaderEdits setAll(Map<String, String> headers) {
    edits.putAll(headers);
    return this;
  }

  public HeaderEdits remove(String name) {
    edits.put(name, null);
    return this;
  }

  /** Adds edits that come after these. */
  public HeaderEdits then(HeaderEdits later) {
    edits.putAll(later.edits);
    return this;
  }

  public boolean isEmpty() {
    return edits.isEmpty();
  }

  public void forEach(BiConsumer<String, String> set, Consumer<String> remove) {
    edits.forEach(
        (name, value) -> {
          if (value == null) {
            remove.accept(name);
          } else {
            set.accept(name, value);
          }
        });
  }
}
