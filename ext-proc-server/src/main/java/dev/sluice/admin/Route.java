package dev.sluice.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One operation of the admin API.
 *
 * @param path under {@code /api/v1}, with a name in braces for each segment that varies
 */
public record Route(String method, String path, Handler handler) {
  /** Runs on a thread of the admin port, and may block. */
  public interface Handler {
    JsonNode answer(ApiRequest request) throws ApiException;
  }

  /** The decoded values of the segments that vary, or null if the path is another route's. */
  @Nullable Map<String, String> match(String rawPath) {
    String[] wanted = path.split("/", -1);
    String[] given = rawPath.split("/", -1);
    if (wanted.length != given.length) {
      return null;
    }
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < wanted.length; i++) {
      if (wanted[i].startsWith("{") && !given[i].isEmpty()) {
        values.put(
            wanted[i].substring(1, wanted[i].length() - 1),
            URLDecoder.decode(given[i].replace("+", "%2B"), UTF_8));
      } else if (!wanted[i].equals(given[i])) {
        return null;
      }
    }
    return values;
  }
}
