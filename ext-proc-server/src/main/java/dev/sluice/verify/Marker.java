package dev.sluice.verify;

import com.google.common.base.Splitter;
import dev.sluice.telemetry.TrafficText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A receipt in which Sluice speaks of the chain itself: of a gap, a torn line or a pruned file. */
record Marker(String kind, Map<String, String> values) {
  private static final String PREFIX = "sluice://receipts/";

  /** Traffic has a say in a receipt's target, but none in its transport. */
  static @Nullable Marker in(Receipt receipt) {
    String target = receipt.text("target");
    if (!receipt.text("transport").equals("sluice") || !target.startsWith(PREFIX)) {
      return null;
    }
    List<String> parts = Splitter.onPattern("[?;]").splitToList(target.substring(PREFIX.length()));
    Map<String, String> values = new HashMap<>();
    for (String part : parts) {
      int equals = part.indexOf('=');
      if (equals > 0) {
        values.put(part.substring(0, equals), TrafficText.shorten(part.substring(equals + 1), 80));
      }
    }
    return new Marker(parts.get(0), values);
  }

  String get(String name) {
    return values.getOrDefault(name, "?");
  }
}
