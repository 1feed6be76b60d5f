package dev.sluice.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One operation of the admin API.
 *
 * @param path under {@code /api/v1}, with a name in braces for each segment that varies
 * @param role what a token needs for it
 * @param isUrgent whether it must not wait behind other routes of its role
 * @param isQuestion whether it changes nothing, whatever its method
 */
public record Route(
    String method, String path, Role role, Waiting handler, boolean isUrgent, boolean isQuestion) {
  /** Runs on a thread of the admin port, and may block for a moment. */
  public interface Handler {
    JsonNode answer(ApiRequest request) throws ApiException;
  }

  /** The same for an answer that may take long. It holds no thread meanwhile. */
  public interface Waiting {
    CompletableFuture<JsonNode> answer(ApiRequest request) throws ApiException;
  }

  public Route(String method, String path, Role role, Waiting handler) {
    this(method, path, role, handler, false, false);
  }

  /** A reader may use a GET, and an admin any other. */
  public Route(String method, String path, Handler handler) {
    this(
        method,
        path,
        method.equals("GET") ? Role.READER : Role.ADMIN,
        request -> completedFuture(handler.answer(request)));
  }

  public Route forRole(Role needed) {
    return new Route(method, path, needed, handler, isUrgent, isQuestion);
  }

  public Route urgent() {
    return new Route(method, path, role, handler, true, isQuestion);
  }

  /** For a POST that only asks. It stays out of the record of changes. */
  public Route asQuestion() {
    return new Route(method, path, role, handler, isUrgent, true);
  }

  /** A hook only asks for a decision, as traffic does. */
  boolean isChange() {
    return !method.equals("GET") && role != Role.HOOK && !isQuestion;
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
