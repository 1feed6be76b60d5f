package dev.sluice.chart;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.config.Config;
import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Lays out a pod's mounts under a folder, and loads the configuration as its container would. */
final class PodFiles {
  /** The keys of the Secrets that the value sets expect to exist. */
  private static final Map<String, List<String>> SECRET_FILES =
      Map.of("sluice-tls", List.of("tls.crt", "tls.key"), "redis-ca", List.of("ca.crt"));

  private PodFiles() {}

  static Config load(Release release, JsonNode pod, Path root) throws IOException, ConfigException {
    JsonNode container = pod.at("/spec/containers/0");
    for (JsonNode mount : container.get("volumeMounts")) {
      Path folder = Files.createDirectories(Path.of(root + mount.get("mountPath").asText()));
      for (JsonNode volume : pod.at("/spec/volumes")) {
        if (volume.get("name").equals(mount.get("name"))) {
          for (Map.Entry<String, String> file : files(release, volume).entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), under(root, file.getValue()));
          }
        }
      }
    }
    Map<String, String> environment = new HashMap<>();
    for (JsonNode variable : container.get("env")) {
      JsonNode secret = variable.at("/valueFrom/secretKeyRef");
      environment.put(
          variable.get("name").asText(),
          secret.isMissingNode() ? under(root, variable.get("value").asText()) : valueOf(secret));
    }
    return ConfigSource.find(null, Map.of(), environment).load();
  }

  private static Map<String, String> files(Release release, JsonNode volume) {
    Map<String, String> files = new HashMap<>();
    if (volume.has("configMap")) {
      release
          .get("ConfigMap", volume.at("/configMap/name").asText())
          .get("data")
          .properties()
          .forEach(file -> files.put(file.getKey(), file.getValue().asText()));
    } else if (volume.has("secret")) {
      JsonNode secret = volume.get("secret");
      (secret.has("items")
              ? secret.findValuesAsText("path")
              : SECRET_FILES.get(secret.get("secretName").asText()))
          .forEach(name -> files.put(name, "PEM"));
    }
    return files;
  }

  private static String valueOf(JsonNode secret) {
    String key = secret.get("key").asText();
    return key.equals("url")
        ? "rediss://127.0.0.1"
        : "the-" + key + "-in-the-secret-named-" + secret.get("name").asText();
  }

  private static String under(Path root, String text) {
    return text.replace("/etc/", root + "/etc/");
  }
}
