package dev.sluice.testkit;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The real Redis on loopback, without persistence. */
public final class Redis implements AutoCloseable {
  private static final String CONFIGURATION = "redis.conf";

  private final Scratch scratch;
  private final int port;
  private final List<String> arguments;
  private @Nullable Program program;

  private Redis(Scratch scratch, int port, String settings, List<String> flags) {
    this.scratch = scratch;
    this.port = port;
    String base = "bind %s\nport %d\nsave \"\"\n".formatted(Loopback.HOST, port);
    arguments = new ArrayList<>(flags);
    arguments.add(0, scratch.write(CONFIGURATION, base + settings + "\n").toString());
    restart();
  }

  /** Starts a server with these further lines of {@code redis.conf}, and waits until it listens. */
  public static Redis start(String... settings) {
    return new Redis(new Scratch(), Loopback.freePort(), String.join("\n", settings), List.of());
  }

  /** Starts a Sentinel with these further lines of {@code sentinel.conf}. */
  public static Redis startSentinel(String... settings) {
    return new Redis(
        new Scratch(), Loopback.freePort(), String.join("\n", settings), List.of("--sentinel"));
  }

  /**
   * Starts a server that speaks only TLS. It asks for a client certificate unless the settings hold
   * {@code tls-auth-clients no}.
   */
  public static Redis startTls(Certificates.Issued identity, String... settings) {
    return startTls(identity, settings, List.of());
  }

  /** Starts a Sentinel that speaks only TLS, to its clients and to the servers that it watches. */
  public static Redis startTlsSentinel(Certificates.Issued identity, String... settings) {
    return startTls(identity, settings, List.of("--sentinel"));
  }

  private static Redis startTls(
      Certificates.Issued identity, String[] settings, List<String> flags) {
    Scratch scratch = new Scratch();
    try {
      Files.copy(identity.certFile(), scratch.folder().resolve("server.crt"));
      Files.copy(identity.keyFile(), scratch.folder().resolve("server.key"));
      Files.copy(identity.caFile(), scratch.folder().resolve("ca.crt"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    int port = Loopback.freePort();
    String tls =
        """
        port 0
        tls-port %d
        tls-cert-file server.crt
        tls-key-file server.key
        tls-ca-cert-file ca.crt
        tls-replication yes
        """
            .formatted(port);
    return new Redis(scratch, port, tls + String.join("\n", settings), flags);
  }

  public int port() {
    return port;
  }

  /** The host and port, as they stand in a URL. */
  public String address() {
    return Loopback.HOST + ":" + port;
  }

  /** The {@code redis://} URL of a plain server. */
  public String url() {
    return "redis://" + address();
  }

  /** Ends the server as a crash would. Its data is lost. */
  public void kill() {
    if (program != null) {
      program.close();
      program = null;
    }
  }

  /** Starts the server again on the same port, killing it first if it runs. */
  public void restart() {
    kill();
    program = Program.startTool("redis-server", scratch.folder(), arguments);
    program.awaitUntil("Redis", () -> Loopback.isListening(port));
  }

  /** Freezes the server: its connections stay open, and nothing answers. */
  public void pause() {
    requireNonNull(program, "Redis is not running").signal("STOP");
  }

  public void resume() {
    requireNonNull(program, "Redis is not running").signal("CONT");
  }

  @Override
  public void close() {
    kill();
    scratch.close();
  }
}
