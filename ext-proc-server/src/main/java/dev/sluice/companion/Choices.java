package dev.sluice.companion;

import dev.sluice.config.Address;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked for. Empty text stands for the default.
 *
 * @param services the Services in the cluster that the workload may reach through its companion
 */
public record Choices(
    Format format,
    String workload,
    String namespace,
    String identity,
    String image,
    String envoyImage,
    int replicas,
    @Nullable Path config,
    List<Address> services,
    boolean allowDns,
    boolean originateTls) {
  /** How the result is written. */
  public enum Format {
    MANIFESTS,
    KUSTOMIZE,
    HELM
  }

  static final Pattern IMAGE =
      Pattern.compile(
          "(?<repository>(?:[\\w.-]++(?::\\d++)?/)*[\\w.-]++)(?::(?<tag>\\w[\\w.-]*+))?"
              + "(?:@(?<digest>sha256:[0-9a-f]{64}))?");
  static final Pattern SERVICE =
      Pattern.compile(
          "[a-z][-a-z0-9]*+(?:\\.(?<namespace>[-a-z0-9]++)\\.svc(?:\\.[-.a-z0-9]++)?)?");

  public Choices {
    services = services.stream().distinct().toList();
    expect(
        namespace.isEmpty() || Workload.LABEL.matcher(namespace).matches(),
        "--namespace: expected a namespace's name");
    expect(
        identity.matches("[\\w.:/@-]{0,256}"),
        "--identity: expected up to 256 letters, digits and _ . : / @ -");
    expect(IMAGE.matcher(image).matches(), "--image: expected an image, such as NAME:TAG");
    expect(
        IMAGE.matcher(envoyImage).matches(), "--envoy-image: expected an image, such as NAME:TAG");
    expect(replicas >= 1, "--replicas: expected 1 or more");
    for (Address service : services) {
      expect(
          SERVICE.matcher(service.host()).matches() && service.port() > 0,
          "--allow-service: expected NAME:PORT, or NAME.NAMESPACE.svc:PORT with or without the cluster's domain");
    }
  }

  private static void expect(boolean holds, String message) {
    if (!holds) {
      throw new IllegalArgumentException(message);
    }
  }
}
