package dev.sluice.distribution;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The OCI image without its base, unpacked into a folder.
 *
 * @param root stands for the container's root
 */
record Image(String name, JsonNode config, Path root) {
  private static final ObjectMapper JSON = new ObjectMapper();

  static Image unpack(Path folder) throws IOException {
    Built.unpack(Built.IMAGE, folder);
    JsonNode entry = read(folder.resolve("index.json")).at("/manifests/0");
    JsonNode manifest = read(blob(folder, entry));
    Path root = folder.resolve("root");
    for (JsonNode layer : manifest.get("layers")) {
      Built.unpack(blob(folder, layer), root);
    }
    Path classPath = root.resolve("app/jib-classpath-file");
    Files.writeString(classPath, moved(Files.readString(classPath), root));
    return new Image(
        entry.at("/annotations/org.opencontainers.image.ref.name").asText(),
        read(blob(folder, manifest.get("config"))).get("config"),
        root);
  }

  List<String> list(String field) {
    return JSON.convertValue(config.get(field), new TypeReference<List<String>>() {});
  }

  /** The entrypoint with its default arguments and variables, on the Java that runs the tests. */
  ProcessBuilder command() {
    ProcessBuilder command = new ProcessBuilder();
    list("Entrypoint").forEach(word -> command.command().add(moved(word, root)));
    command.command().set(0, System.getProperty("java.home") + "/bin/" + command.command().get(0));
    command.command().addAll(list("Cmd"));
    command.environment().clear();
    for (String variable : list("Env")) {
      String[] parts = variable.split("=", 2);
      command.environment().put(parts[0], parts[1].startsWith("/") ? root + parts[1] : parts[1]);
    }
    return command.directory(Path.of(root + config.get("WorkingDir").asText()).toFile());
  }

  private static String moved(String text, Path root) {
    return text.replace("/app/", root + "/app/");
  }

  private static Path blob(Path folder, JsonNode descriptor) {
    return folder.resolve("blobs").resolve(descriptor.get("digest").asText().replace(':', '/'));
  }

  private static JsonNode read(Path file) throws IOException {
    return JSON.readTree(file.toFile());
  }
}
