package dev.sluice.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.telemetry.TrafficText;
import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Reads a query strictly: a misspelt filter on a DELETE must not widen it. */
final class Query {
  private Query() {}

  /** Takes a URI's raw query, whose escapes are well formed. */
  static Map<String, String> parse(String raw, Supplier<List<String>> names) throws ApiException {
    Map<String, String> values = new LinkedHashMap<>();
    for (String pair : raw.split("&", -1)) {
      if (pair.isEmpty()) {
        continue;
      }
      String[] parts = pair.split("=", 2);
      String name = URLDecoder.decode(parts[0], UTF_8);
      List<String> known = names.get();
      if (!known.contains(name)) {
        throw new ApiException(
            400,
            "unknown parameter "
                + TrafficText.printable(name)
                + "; expected "
                + (known.isEmpty() ? "none" : String.join(", ", known)));
      }
      if (parts.length == 1) {
        throw new ApiException(400, name + ": expected = and a value");
      }
      if (values.put(name, URLDecoder.decode(parts[1], UTF_8)) != null) {
        throw new ApiException(400, name + ": expected this parameter once");
      }
    }
    return values;
  }
}
