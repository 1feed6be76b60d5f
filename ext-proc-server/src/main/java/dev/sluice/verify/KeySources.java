package dev.sluice.verify;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.io.ByteStreams;
import dev.sluice.telemetry.TrafficText;
import dev.sluice.verify.Documents.Document;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the keys and key directories that the user names. */
public final class KeySources {
  private static final String WELL_KNOWN = "/.well-known/http-message-signatures-directory";
  private static final int PATIENCE_MILLIS = 30_000;

  /** Pipelock's key file, and PEM, whose first 12 bytes say that the key is for Ed25519. */
  private static final Pattern BASE64_KEY =
      Pattern.compile(
          "(?:pipelock-ed25519-public-v1|-----BEGIN PUBLIC KEY-----\\s+MCowBQYDK2VwAyEA)"
              + "\\s*([A-Za-z0-9+/]{43}=)\\s*(?:-----END PUBLIC KEY-----)?");

  private KeySources() {}

  /**
   * A key is hex or a file; a directory is a file or a URL.
   *
   * @throws IllegalArgumentException if one of them holds no usable key
   * @throws IOException if a URL does not answer
   */
  public static TrustedKeys read(List<String> keys, List<String> directories) throws IOException {
    List<String> pinned = new ArrayList<>();
    for (String key : keys) {
      pinned.addAll(isKey(key.strip()) ? List.of(lowercase(key.strip())) : keysIn(key));
    }
    List<Map.Entry<String, String>> listed = new ArrayList<>();
    for (String directory : directories) {
      try {
        boolean isUrl = directory.matches("(?is)https?://.*");
        listed.addAll(keysListedIn(isUrl ? fetched(directory) : textOf(directory)));
      } catch (Invalid e) {
        throw refusal("--directory " + directory, e);
      }
    }
    return new TrustedKeys(pinned, listed);
  }

  private static List<String> keysIn(String file) throws IOException {
    if (file.isEmpty() || !Files.exists(Path.of(file))) {
      // Not echoed: it may be a private key.
      throw new IllegalArgumentException("--key: neither 64 hex digits nor the name of a file");
    }
    try {
      String text = textOf(file);
      List<String> lines = text.lines().map(line -> lowercase(line.strip())).toList();
      if (lines.stream().allMatch(KeySources::isKey)) {
        return lines;
      }
      Matcher base64 = BASE64_KEY.matcher(text);
      if (base64.matches()) {
        return List.of(HexFormat.of().formatHex(Base64.getDecoder().decode(base64.group(1))));
      }
      Invalid.unless(!lowercase(text).contains("private"), "a private key: give the public one");
      Invalid.unless(!text.contains("\"keys\""), "a key directory: give it with --directory");
      throw new Invalid("expected Ed25519 public keys, as lines of 64 hex digits, or one in PEM");
    } catch (Invalid e) {
      throw refusal("--key " + file, e);
    }
  }

  private static List<Map.Entry<String, String>> keysListedIn(String text) throws Invalid {
    JsonNode keys = StrictJson.object(text).path("keys");
    Invalid.unless(keys.isArray() && !keys.isEmpty(), "keys must be a list of at least one key");
    List<Map.Entry<String, String>> listed = new ArrayList<>();
    for (JsonNode key : keys) {
      String name = "keys[" + listed.size() + "].";
      String id = key.path("keyid").asText("");
      String hex = key.path("public_key").asText();
      Invalid.unless(!id.isEmpty(), name + "keyid is missing");
      Invalid.unless(
          lowercase(key.path("alg").asText()).equals("ed25519"), name + "alg must be ed25519");
      Invalid.unless(isKey(hex), name + "public_key must be 64 hex digits");
      listed.add(Map.entry(id, lowercase(hex)));
    }
    return listed;
  }

  private static String fetched(String url) throws IOException, Invalid {
    Invalid.unless(
        url.matches("(?i)https?://[\\w.:\\[\\]-]+(/[!-~]*)?"),
        "expected a URL such as https://sluice.example");
    URI uri = URI.create(url);
    HttpURLConnection http =
        (HttpURLConnection)
            (uri.getRawPath().length() > 1 ? uri : uri.resolve(WELL_KNOWN))
                .toURL()
                .openConnection();
    http.setInstanceFollowRedirects(false);
    http.setConnectTimeout(PATIENCE_MILLIS);
    http.setReadTimeout(PATIENCE_MILLIS);
    try {
      if (http.getResponseCode() != 200) {
        throw new IOException("the answer is " + http.getResponseCode() + ", not 200");
      }
      return textOf(http.getInputStream());
    } catch (IOException e) {
      throw new IOException(TrafficText.printable("--directory " + url + ": " + e.getMessage()), e);
    } finally {
      http.disconnect();
    }
  }

  private static String textOf(String file) throws Invalid {
    try (InputStream in = Files.newInputStream(Path.of(file))) {
      return textOf(in);
    } catch (IOException e) {
      throw new Invalid(Inputs.whyUnreadable(e));
    }
  }

  private static String textOf(InputStream in) throws IOException, Invalid {
    Documents documents = new Documents("", ByteStreams.limit(in, Documents.LONGEST));
    StringBuilder text = new StringBuilder();
    for (Document each = documents.next(); each != null; each = documents.next()) {
      text.append(each.text()).append('\n');
    }
    Invalid.unless(in.read() < 0, "longer than 1 MiB");
    Invalid.unless(!text.toString().isBlank(), "is empty");
    return text.toString().strip();
  }

  private static boolean isKey(String text) {
    return Formats.HEX.test(lowercase(text));
  }

  private static String lowercase(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  private static IllegalArgumentException refusal(String source, Invalid cause) {
    return new IllegalArgumentException(TrafficText.printable(source + ": " + cause.why()));
  }
}
