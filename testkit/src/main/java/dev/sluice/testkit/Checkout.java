package dev.sluice.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** The source tree that the tests run in, and the tools that it can install. */
public final class Checkout {
  private static final Map<String, Path> TOOLS = new ConcurrentHashMap<>();

  private Checkout() {}

  public static Path root() {
    Path folder = Path.of(System.getProperty("sluice.root", "")).toAbsolutePath();
    while (!Files.exists(folder.resolve("scripts/tool"))) {
      folder = requireNonNull(folder.getParent(), "not inside a checkout of Sluice");
    }
    return folder;
  }

  /** The path of a tool that {@code scripts/tool} knows. A tool that cannot be had is a failure. */
  public static Path tool(String name) {
    return TOOLS.computeIfAbsent(name, Checkout::provide);
  }

  private static Path provide(String name) {
    try {
      Process process = new ProcessBuilder(root().resolve("scripts/tool").toString(), name).start();
      CompletableFuture<String> errors =
          CompletableFuture.supplyAsync(
              () -> process.errorReader(UTF_8).lines().collect(Collectors.joining("\n")));
      String path = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
      if (process.onExit().join().exitValue() != 0) {
        throw new IllegalStateException("cannot get " + name + ": " + errors.join());
      }
      return Path.of(path);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
