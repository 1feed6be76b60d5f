package dev.sluice.cli;

import dev.sluice.config.Address;
import dev.sluice.config.Config;
import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigSource;
import dev.sluice.server.Sluice;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "serve",
    description = "Run the processor alone, for an Envoy that you already have.")
final class ServeCommand implements Callable<Integer> {
  @Mixin private final ConfigOption configOption = new ConfigOption();

  @Option(names = "--listen", paramLabel = "HOST:PORT", description = "Overrides server.listen.")
  private @Nullable Address listen;

  @Option(
      names = "--admin-listen",
      paramLabel = "HOST:PORT",
      description = "Overrides admin.listen.")
  private @Nullable Address adminListen;

  @Override
  public Integer call() throws ConfigException, IOException {
    Map<String, String> flags = new HashMap<>();
    if (listen != null) {
      flags.put("server.listen", listen.toString());
    }
    if (adminListen != null) {
      flags.put("admin.listen", adminListen.toString());
    }
    ConfigSource source = configOption.source(flags);
    Config config = source.load();
    Logger log = LoggerFactory.getLogger(ServeCommand.class);
    CompletableFuture<Integer> stop = Signals.stop();
    Sluice sluice = start(source, config);
    log.info("{}", consoleNotice(config, sluice.adminAddress()));
    Address inspection = sluice.inspectionAddress();
    log.info(
        "Ready: ext_proc on {}, admin on {}{}",
        sluice.processorAddress(),
        sluice.adminAddress(),
        inspection == null ? "" : ", inspection on " + inspection);
    stop.join();
    log.info("Draining");
    sluice.drain(config.server().drainDelay(), config.server().drainTimeout());
    return 0;
  }

  /** Says where the console is, or what it lacks. */
  static String consoleNotice(Config config, Address admin) {
    String url = "http://" + admin.onThisHost() + "/";
    if (config.admin().api().grants().isEmpty()) {
      return "The console at "
          + url
          + " and the admin API need a token, and none is set. Start Sluice again after:"
          + " export SLUICE_ADMIN_TOKEN=$(openssl rand -hex 32)";
    }
    return "The console is at "
        + url
        + " (sign in with SLUICE_ADMIN_TOKEN, or a token from the configuration)";
  }

  /** Starts a processor that logs to standard output and obeys SIGHUP and SIGUSR1. */
  static Sluice start(ConfigSource source, Config config) throws IOException {
    // Installed first, or a signal during the warm-up would end the process.
    CompletableFuture<Sluice> started = new CompletableFuture<>();
    Signals.on("HUP", () -> started.join().reload());
    Signals.on("USR1", () -> started.join().toggleKillSwitch());
    started.complete(new Sluice(source, config, System.out::println));
    return started.join();
  }
}
