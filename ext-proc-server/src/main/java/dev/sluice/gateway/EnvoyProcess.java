package dev.sluice.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.net.InetAddresses;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.sluice.config.Address;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** An Envoy that this process runs. */
public final class EnvoyProcess implements AutoCloseable {
  private static final Duration START_TIMEOUT = Duration.ofMinutes(1);

  private final Process process;
  private final Thread stopAtExit;

  private EnvoyProcess(Process process) {
    this.process = process;
    stopAtExit = new Thread(process::destroy);
    Runtime.getRuntime().addShutdownHook(stopAtExit);
  }

  /**
   * Starts the Envoy that {@code ENVOY_BIN} names, or else the one on PATH, and waits until it
   * listens.
   *
   * @param accessLog where its standard output goes
   */
  public static EnvoyProcess start(
      JsonNode config, Address listen, ProcessBuilder.Redirect accessLog) throws IOException {
    return start(binary(), config, listen, accessLog);
  }

  /** The same, with another program than that. */
  public static EnvoyProcess start(
      String binary, JsonNode config, Address listen, ProcessBuilder.Redirect accessLog)
      throws IOException {
    List<String> arguments =
        List.of(
            binary,
            "--config-yaml",
            config.toString(),
            "--disable-hot-restart",
            "--log-level",
            "error",
            "--file-flush-interval-msec",
            "200");
    ProcessBuilder command =
        new ProcessBuilder(Stream.concat(endingWithUs(), arguments.stream()).toList())
            .redirectOutput(accessLog)
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    EnvoyProcess envoy;
    try {
      envoy = new EnvoyProcess(command.start());
    } catch (IOException e) {
      throw new IOException(
          "cannot run Envoy; put it on PATH or set ENVOY_BIN. " + e.getMessage(), e);
    }
    long deadline = System.nanoTime() + START_TIMEOUT.toNanos();
    while (!accepts(listen)) {
      if (!envoy.process.isAlive() || System.nanoTime() - deadline > 0) {
        envoy.close();
        throw new IOException(
            "Envoy did not start; see the messages above. It is taken from ENVOY_BIN or PATH");
      }
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(20));
    }
    return envoy;
  }

  /** What {@code ENVOY_BIN} names, or else the Envoy on PATH. */
  public static String binary() {
    String named = System.getenv().getOrDefault("ENVOY_BIN", "");
    return named.isEmpty() ? "envoy" : named;
  }

  /**
   * The address with its host as an IP address, and a real port for port 0.
   *
   * @throws IOException if it is taken; Envoy would share the port with another Envoy, and not say
   *     so
   */
  public static Address claim(Address address) throws IOException {
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(address.toSocketAddress());
      return new Address(
          InetAddresses.toAddrString(socket.getInetAddress()), socket.getLocalPort());
    } catch (IOException e) {
      throw new IOException("cannot listen on " + address + ": " + e.getMessage(), e);
    }
  }

  // No shutdown hook runs when the JVM is killed, but Linux can signal a child then.
  private static Stream<String> endingWithUs() {
    String setpriv = "/usr/bin/setpriv";
    return Files.isExecutable(Path.of(setpriv))
        ? Stream.of(setpriv, "--pdeathsig", "TERM", "--")
        : Stream.empty();
  }

  private static boolean accepts(Address listen) {
    try (Socket socket = new Socket()) {
      socket.connect(listen.onThisHost().toSocketAddress(), 1000);
      return true;
    } catch (IOException notYet) {
      return false;
    }
  }

  /** Completes with Envoy's exit code. */
  public CompletableFuture<Integer> exit() {
    return process.onExit().thenApply(Process::exitValue);
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join().destroyForcibly();
    Runtime.getRuntime().removeShutdownHook(stopAtExit);
  }
}
