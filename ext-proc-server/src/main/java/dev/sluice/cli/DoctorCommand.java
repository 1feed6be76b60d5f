package dev.sluice.cli;

import dev.sluice.config.Address;
import dev.sluice.config.Config;
import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigSource;
import dev.sluice.doctor.Doctor;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "doctor",
    description =
        "Check the configuration, ports, Redis and keys, and prove that a live gateway blocks.")
final class DoctorCommand implements Callable<Integer> {
  @Mixin private final ConfigOption configOption = new ConfigOption();

  @Option(
      names = "--processor",
      paramLabel = "HOST:PORT",
      description = "The ext_proc port of a running Sluice, to check instead of this host's ports.")
  private @Nullable Address processor;

  @Option(names = "--admin", paramLabel = "URL", description = "The same for its admin port.")
  private @Nullable URI admin;

  @Option(
      names = "--gateway",
      paramLabel = "URL",
      description =
          "An MCP endpoint behind the gateway. Sends it a ping, and a call with a fake credential.")
  private @Nullable URI gateway;

  @Option(
      names = "--header",
      paramLabel = "'NAME: VALUE'",
      description = "A header for the gateway, such as Authorization. May be repeated.")
  private List<String> headers = new ArrayList<>();

  @Override
  public Integer call() throws ConfigException {
    requireHttp("--admin", admin);
    requireHttp("--gateway", gateway);
    Map<String, String> forGateway = parsedHeaders();
    ConfigSource source = configOption.source(Map.of());
    Config config = source.load();
    Doctor doctor = new Doctor(config, System.out);
    boolean elsewhere = admin != null || processor != null;
    // This host's defaults say nothing of a Sluice elsewhere, such as that it has no Redis.
    boolean describesIt = !elsewhere || source.file() != null;
    if (describesIt) {
      doctor.configuration(source.file());
    }
    doctor.keys();
    if (!elsewhere) {
      doctor.ownPorts();
      doctor.receipts();
    }
    if (admin != null) {
      doctor.admin(admin);
    }
    if (processor != null) {
      doctor.processor(processor);
    }
    if (describesIt || config.redis() != null) {
      doctor.redis();
    }
    if (gateway != null) {
      doctor.gateway(gateway, forGateway);
    }
    return doctor.foundFault() ? 1 : 0;
  }

  private static void requireHttp(String flag, @Nullable URI url) {
    if (url != null
        && (url.getHost() == null || !String.valueOf(url.getScheme()).matches("https?"))) {
      throw new IllegalArgumentException(
          flag + ": expected a URL that starts with http:// or https://");
    }
  }

  private Map<String, String> parsedHeaders() {
    Map<String, String> parsed = new LinkedHashMap<>();
    for (String header : headers) {
      int colon = header.indexOf(':');
      // The value may be a credential, so no message quotes it.
      if (!header.stripTrailing().matches("[\\w-]+:[ -~]*")) {
        throw new IllegalArgumentException("--header: expected 'NAME: VALUE', in ASCII");
      }
      parsed.put(header.substring(0, colon), header.substring(colon + 1).strip());
    }
    return parsed;
  }
}
