package dev.sluice.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testkit.Checkout;
import dev.sluice.testkit.LocalProgram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** What the build has packaged. */
final class Built {
  static final String VERSION = System.getProperty("sluice.version");
  static final Path ARCHIVE = target("sluice-" + VERSION + ".tar.gz");
  static final Path IMAGE = target("image-without-base.tar");

  private Built() {}

  /** The libraries that the jar was built and tested with. */
  static List<String> librariesOf(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      String classPath = file.getManifest().getMainAttributes().getValue("Class-Path");
      return Stream.of(classPath.split(" ")).map(entry -> entry.replace("lib/", "")).toList();
    }
  }

  static void unpack(Path tar, Path folder) throws IOException {
    Files.createDirectories(folder);
    Finished untar =
        run(new ProcessBuilder("tar", "-xpf", tar.toString(), "-C", folder.toString()));
    assertThat(untar.code()).as(untar.output()).isZero();
  }

  record Finished(int code, String output) {}

  static Finished run(ProcessBuilder command) {
    try (LocalProgram program = LocalProgram.start(command)) {
      return new Finished(program.awaitExit(Duration.ofMinutes(1)), program.output());
    }
  }

  private static Path target(String name) {
    return Checkout.root().resolve("distribution/target").resolve(name);
  }
}
