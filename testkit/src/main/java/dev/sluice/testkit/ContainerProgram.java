package dev.sluice.testkit;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.testcontainers.containers.BindMode;
import org.testcontainers.containers.GenericContainer;

/** A tool in its official image, with the host's network and one of its folders. */
final class ContainerProgram implements Program {
  private static final Map<String, String> IMAGES =
      Map.of(
          "envoy",
          "envoyproxy/envoy:v1.40.0",
          "envoy-newest",
          "envoyproxy/envoy:v1.40.0",
          "envoy-oldest",
          "envoyproxy/envoy:v1.36.2",
          "redis-server",
          "redis:7");

  private final GenericContainer<?> container;

  ContainerProgram(String tool, Path folder, List<String> arguments) {
    String path = folder.toAbsolutePath().toString();
    String program = tool.replaceFirst("-(old|new)est", "");
    container = new GenericContainer<>(requireNonNull(IMAGES.get(tool), "no image for " + tool));
    container
        .withNetworkMode("host")
        .withFileSystemBind(path, path, BindMode.READ_WRITE)
        .withWorkingDirectory(path)
        .withCreateContainerCmdModifier(create -> create.withEntrypoint(program).withUser("root"))
        .withCommand(arguments.toArray(String[]::new))
        .start();
  }

  @Override
  public String output() {
    return container.getLogs();
  }

  @Override
  public boolean isAlive() {
    return container.isRunning();
  }

  @Override
  public void signal(String name) {
    container
        .getDockerClient()
        .killContainerCmd(container.getContainerId())
        .withSignal(name)
        .exec();
  }

  @Override
  public void close() {
    container.stop();
  }
}
