package dev.sluice.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.sluice.policy.Policy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** A folder with a configuration file, and the flags and environment to load it with. */
final class ConfigFolder {
  final Map<String, String> flags = new HashMap<>();
  final Map<String, String> environment = new HashMap<>();
  final Path file;

  ConfigFolder(Path folder) {
    file = folder.resolve("sluice.yaml");
  }

  ConfigSource source() {
    return ConfigSource.find(file, flags, environment);
  }

  Config load(String yaml) throws IOException, ConfigException {
    return load(yaml.getBytes(UTF_8));
  }

  Config load(byte[] content) throws IOException, ConfigException {
    Files.write(file, content);
    return source().load();
  }

  Policy policy(String name, String yaml) throws IOException, ConfigException {
    return load(yaml).policies().named(name);
  }

  /** The message, with the file called {@code F}. */
  String problems(String yaml) {
    return problems(yaml.getBytes(UTF_8));
  }

  String problems(byte[] content) {
    ConfigException problem = catchThrowableOfType(ConfigException.class, () -> load(content));
    assertThat(problem).as("the file is refused").isNotNull().hasNoCause();
    return problem.getMessage().replace(file.toString(), "F");
  }
}
