package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.companion.Choices;
import dev.sluice.companion.Choices.Format;
import dev.sluice.companion.Companion;
import dev.sluice.config.Address;
import dev.sluice.config.ConfigException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "companion",
    sortOptions = false,
    description =
        "Give a Kubernetes workload its own Envoy and Sluice, and no other way out. It connects to no cluster.")
final class CompanionCommand implements Callable<Integer> {
  private static final int LARGEST_FILE = 32 << 20;

  @Option(
      names = "--inject-spec",
      required = true,
      paramLabel = "FILE",
      description =
          "Manifests with a Deployment, StatefulSet, Job or CronJob; - is standard input.")
  private String spec = "";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "manifests (the default), kustomize or helm.")
  private Format format = Format.MANIFESTS;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PATH",
      description = "A file for manifests, else a folder. Default for manifests: standard output.")
  private @Nullable Path output;

  @Option(names = "--dry-run", description = "Print the files, and write none.")
  private boolean dryRun;

  @Option(names = "--force", description = "Replace output that differs. Never the input.")
  private boolean force;

  @Option(
      names = "--workload",
      paramLabel = "[KIND/]NAME",
      description = "Which one, if the file has several.")
  private String workload = "";

  @Option(
      names = "--namespace",
      paramLabel = "NAME",
      description = "The workload's, if the file does not say.")
  private String namespace = "";

  @Option(
      names = "--identity",
      paramLabel = "NAME",
      description = "The agent's name, whatever it claims. Default: WORKLOAD.NAMESPACE.")
  private String identity = "";

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Sluice's configuration. Its policy egress applies, else its default.")
  private @Nullable Path config;

  @Option(
      names = "--allow-service",
      paramLabel = "HOST:PORT",
      description = "A Service that the workload may reach, inspected: NAME or NAME.NAMESPACE.svc.")
  private final List<Address> services = new ArrayList<>();

  @Option(names = "--allow-dns", description = "Let the workload use DNS, by which data can leak.")
  private boolean allowDns;

  @Option(
      names = "--originate-tls",
      description = "Send every http:// request for the internet on over TLS.")
  private boolean originateTls;

  @Option(names = "--image", paramLabel = "IMAGE", description = "Your image of Sluice.")
  private @Nullable String image;

  @Option(
      names = "--envoy-image",
      paramLabel = "IMAGE",
      description = "Envoy 1.39 or later. Default: ${DEFAULT-VALUE}.")
  private String envoyImage = "envoyproxy/envoy:v1.40.0";

  @Option(names = "--replicas", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int replicas = 2;

  @Override
  public Integer call() throws IOException, ConfigException {
    boolean toFiles = output != null && !output.toString().equals("-");
    if (format != Format.MANIFESTS && !toFiles && !dryRun) {
      throw new IllegalArgumentException(
          "this format has several files; give --output FOLDER, or --dry-run to see them");
    }
    Path target =
        output != null && toFiles
            ? output
            : Path.of(format == Format.MANIFESTS ? "FILE" : "FOLDER");
    InputFile input = new InputFile(spec);
    Companion companion =
        Companion.of(input.name(), input.read(LARGEST_FILE), choices(), target.toString());

    Map<Path, String> files = new LinkedHashMap<>();
    companion.files().forEach((name, text) -> files.put(target.resolve(name), text));
    if (toFiles) {
      List<Path> inputs =
          Stream.concat(Stream.of(input.path()), Stream.ofNullable(config)).toList();
      new OutputFiles(files, inputs, force).write(dryRun).forEach(System.err::println);
    }
    if (dryRun || !toFiles) {
      files.forEach(
          (path, text) -> {
            String heading = files.size() == 1 ? "" : "---\n# File: " + path + "\n";
            // Whatever the terminal's charset, kubectl reads UTF-8.
            System.out.writeBytes((heading + text).getBytes(UTF_8));
          });
      if (System.out.checkError()) {
        throw new IOException("cannot write to standard output");
      }
    }
    companion.warnings().forEach(warning -> System.err.println("Warning: " + warning));
    if (image == null) {
      System.err.println(
          "Warning: No registry has Sluice's image. Push one, and name it with --image.");
    }
    System.err.print(companion.rollout());
    return 0;
  }

  private Choices choices() {
    String version = Main.class.getPackage().getImplementationVersion();
    return new Choices(
        format,
        workload,
        namespace,
        identity,
        requireNonNullElse(image, version == null ? "sluice" : "sluice:" + version),
        envoyImage,
        replicas,
        config,
        services,
        allowDns,
        originateTls);
  }
}
