package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.primitives.Ints;
import dev.sluice.config.AdminSettings;
import dev.sluice.config.ConfigException;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags by which a command reaches the admin API of a running Sluice, and the calls to it. */
final class ApiOptions {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  @Mixin private final ConfigOption configOption = new ConfigOption();

  @Option(
      names = "--api-url",
      paramLabel = "URL",
      description = "The admin port. Default: SLUICE_API_URL, then admin.listen.")
  private @Nullable String url;

  @Option(
      names = "--api-token",
      paramLabel = "TOKEN",
      description = "Default: SLUICE_ADMIN_TOKEN, then admin.token.")
  private @Nullable String token;

  private final Map<String, String> environment;
  private boolean trustsWorkingFolder = true;

  ApiOptions() {
    this(System.getenv());
  }

  ApiOptions(Map<String, String> environment) {
    this.environment = environment;
  }

  /** For a command that runs where an agent writes, whose file would get the token and decide. */
  static ApiOptions ignoringWorkingFolder() {
    ApiOptions options = new ApiOptions();
    options.trustsWorkingFolder = false;
    return options;
  }

  /** A text as one segment of a path, or as a value in a query. */
  static String encoded(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  /**
   * Takes a path under {@code /api/v1}.
   *
   * @throws IllegalArgumentException if the token or the request is at fault
   */
  JsonNode call(String method, String path, @Nullable JsonNode body)
      throws ConfigException, IOException {
    return jsonIn(call(method, path, body == null ? "" : body.toString(), PATIENCE));
  }

  /** The same in plain text, for an answer that may take longer. */
  String call(String method, String path, String body, Duration patience)
      throws ConfigException, IOException {
    url = url == null ? variable("SLUICE_API_URL") : url;
    token = token == null ? variable("SLUICE_ADMIN_TOKEN") : token;
    if (url == null || token == null) {
      takeRestFromConfiguration();
    }
    if (token == null || !token.strip().matches("[ -~]+")) {
      throw new IllegalArgumentException(
          "no usable admin token: give --api-token, or set SLUICE_ADMIN_TOKEN or admin.token");
    }
    if (url == null || !url.matches("https?://[^/?#@\\s]+(/[^?#\\s]*)?")) {
      throw new IllegalArgumentException("--api-url: expected a URL such as http://127.0.0.1:9003");
    }
    // HttpClient would take a second to start. This one repeats a POST, unless told not to.
    System.setProperty("sun.net.http.retryPost", "false");
    HttpURLConnection http =
        (HttpURLConnection)
            URI.create(url.replaceFirst("/$", "") + "/api/v1" + path).toURL().openConnection();
    http.setInstanceFollowRedirects(false);
    http.setConnectTimeout((int) PATIENCE.toMillis());
    http.setReadTimeout(Ints.saturatedCast(patience.toMillis()));
    http.setRequestMethod(method);
    http.setRequestProperty("Authorization", "Bearer " + token.strip());
    http.setRequestProperty("Content-Type", "application/json");
    int status;
    String answer;
    try {
      if (!body.isEmpty() || method.equals("POST")) {
        http.setDoOutput(true);
        http.getOutputStream().write(body.getBytes(UTF_8));
      }
      status = http.getResponseCode();
      InputStream in = status < 400 ? http.getInputStream() : http.getErrorStream();
      answer = in == null ? "" : new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new IOException("no answer from " + url + "; is Sluice running there?", e);
    } finally {
      http.disconnect();
    }
    if (status == 200) {
      return answer;
    }
    String problem =
        TrafficText.printable(answer.lines().findFirst().orElse("")) + " (" + status + ")";
    if (Set.of(400, 401, 403, 413).contains(status)) {
      throw new IllegalArgumentException(problem);
    }
    throw new IOException(problem);
  }

  /** Another server's 200 must not pass for a change that was made. */
  private JsonNode jsonIn(String body) throws IOException {
    String problem = "the answer from " + url + " is not that of Sluice's admin API";
    try {
      JsonNode json = new ObjectMapper().readTree(body);
      if (json.isContainerNode()) {
        return json;
      }
    } catch (IOException e) {
      throw new IOException(problem, e);
    }
    throw new IOException(problem);
  }

  /** As in the configuration, an empty variable counts as left out. */
  private @Nullable String variable(String name) {
    String value = environment.get(name);
    return value == null || value.isBlank() ? null : value;
  }

  private void takeRestFromConfiguration() throws ConfigException, IOException {
    Path file = trustsWorkingFolder ? configOption.source(Map.of()).file() : configOption.named();
    AdminSettings admin = AdminSettings.read(file, environment, token);
    url = requireNonNullElse(url, "http://" + admin.listen().onThisHost());
    if (admin.holdsToken() && file != null && othersCanRead(file)) {
      throw new IllegalArgumentException(
          "others can read the admin token in "
              + file
              + ": chmod 600 it, or set SLUICE_ADMIN_TOKEN");
    }
    token = admin.token();
  }

  private static boolean othersCanRead(Path file) throws IOException {
    Set<PosixFilePermission> mode = Files.getPosixFilePermissions(file);
    return mode.contains(PosixFilePermission.OTHERS_READ)
        || mode.contains(PosixFilePermission.GROUP_READ);
  }
}
