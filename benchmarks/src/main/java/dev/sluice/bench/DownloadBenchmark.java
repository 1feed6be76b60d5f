package dev.sluice.bench;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.sluice.config.Address;
import dev.sluice.gateway.EnvoyConfig;
import dev.sluice.policy.MessageLimits;
import dev.sluice.testkit.Checkout;
import dev.sluice.testkit.Envoy;
import dev.sluice.testkit.LocalProgram;
import dev.sluice.testkit.Loopback;
import dev.sluice.testkit.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.CRC32C;

/**
 * Downloads a small file and a large one through Envoy and Sluice, with a fast client and a slow
 * one. Exits 1 if a checksum differs, or if the large file takes much more memory than the small.
 */
final class DownloadBenchmark {
  private static final long MB = 1_000_000;
  private static final long SMALL = 100 * MB;
  private static final long LARGE = 1000 * MB;
  private static final long SLOW_BYTES_PER_SECOND = 20 * MB;
  private static final int STALL_SECONDS = 5;
  private static final int PIECE = 50_000;
  private static final double MOST_GROWTH = 1.25;

  /** A JVM fills whatever heap it has with garbage. One that outgrows this exits. */
  private static final String HEAP = "-Xms192m -Xmx192m -XX:+AlwaysPreTouch";

  private static final String CONFIGURATION =
      """
      admin: {listen: "127.0.0.1:0"}
      policies:
        default:
          protocol: http
          egress: {enabled: false}
          data_budgets: [{per: [agent], limit: 100GiB}]
      """;

  private record Peak(long sluice, long envoy) {}

  private final AtomicLong sent = new AtomicLong();
  private volatile long sentChecksum;

  public static void main(String[] arguments) throws IOException, InterruptedException {
    System.exit(new DownloadBenchmark().run() ? 0 : 1);
  }

  private boolean run() throws IOException, InterruptedException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::serve);
    server.start();
    URI upstream = URI.create("http://" + Loopback.HOST + ":" + server.getAddress().getPort());
    System.out.println("client  file MB   MB/s  in transit MB  Sluice MB  Envoy MB  checksum");
    try {
      boolean slow = measure(upstream, true);
      return measure(upstream, false) && slow;
    } finally {
      server.stop(0);
    }
  }

  private void serve(HttpExchange exchange) throws IOException {
    long size = Long.parseLong(exchange.getRequestURI().getPath().substring(1));
    SplittableRandom random = new SplittableRandom(size);
    CRC32C checksum = new CRC32C();
    byte[] piece = new byte[PIECE];
    exchange.getResponseHeaders().set("Content-Type", "application/octet-stream");
    try (exchange) {
      exchange.sendResponseHeaders(200, size);
      for (long done = 0; done < size; done += PIECE) {
        random.nextBytes(piece);
        checksum.update(piece);
        sentChecksum = checksum.getValue();
        exchange.getResponseBody().write(piece);
        sent.addAndGet(PIECE);
      }
    }
  }

  private boolean measure(URI upstream, boolean slow) throws IOException, InterruptedException {
    Address listen = new Address(Loopback.HOST, Loopback.freePort());
    Address processor = new Address(Loopback.HOST, Loopback.freePort());
    String envoyConfig =
        EnvoyConfig.of(listen, upstream, processor, MessageLimits.DEFAULT.maxBytes()).toString();
    try (Scratch scratch = new Scratch();
        LocalProgram sluice = startSluice(scratch, processor);
        Envoy envoy = Envoy.start(envoyConfig, listen.port())) {
      Peak small = download(listen, SMALL, slow);
      Peak large = download(listen, LARGE, slow);
      double ofSluice = (double) large.sluice() / small.sluice();
      double ofEnvoy = (double) large.envoy() / small.envoy();
      System.out.printf(
          Locale.ROOT,
          "%-6s %8s %32.2f %9.2f%n",
          slow ? "slow" : "fast",
          "ratio",
          ofSluice,
          ofEnvoy);
      if (!sluice.isAlive()) {
        System.err.println(sluice.output() + envoy.output());
      }
      return sluice.isAlive() && Math.max(ofSluice, ofEnvoy) <= MOST_GROWTH;
    }
  }

  private static LocalProgram startSluice(Scratch scratch, Address listen) {
    ProcessBuilder command =
        new ProcessBuilder(
            Checkout.root().resolve("sluice").toString(),
            "serve",
            "--config",
            scratch.write("sluice.yaml", CONFIGURATION).toString(),
            "--listen",
            listen.toString());
    command.environment().put("JAVA_TOOL_OPTIONS", HEAP);
    LocalProgram sluice = LocalProgram.start(command);
    sluice.awaitUntil("Sluice", () -> Loopback.isListening(listen.port()));
    return sluice;
  }

  private Peak download(Address gateway, long size, boolean slow)
      throws IOException, InterruptedException {
    sent.set(0);
    CRC32C checksum = new CRC32C();
    byte[] piece = new byte[PIECE];
    long received = 0;
    long inTransit = 0;
    long start = System.nanoTime();
    try (InputStream body = URI.create("http://" + gateway + "/" + size).toURL().openStream()) {
      TimeUnit.SECONDS.sleep(slow ? STALL_SECONDS : 0);
      long reading = System.nanoTime();
      for (int length = body.read(piece); length >= 0; length = body.read(piece)) {
        checksum.update(piece, 0, length);
        received += length;
        inTransit = Math.max(inTransit, sent.get() - received);
        long due = reading + received * 1_000_000_000 / SLOW_BYTES_PER_SECOND;
        TimeUnit.NANOSECONDS.sleep(slow ? due - System.nanoTime() : 0);
      }
    }
    if (received != size || checksum.getValue() != sentChecksum) {
      throw new IOException("the file was changed: " + received + " of " + size + " bytes came");
    }
    Peak peak = new Peak(peakBytes("java"), peakBytes("envoy"));
    System.out.printf(
        Locale.ROOT,
        "%-6s %8d %6.0f %14d %10d %9d  equal%n",
        slow ? "slow" : "fast",
        size / MB,
        size * 1e3 / (System.nanoTime() - start),
        inTransit / MB,
        peak.sluice() / MB,
        peak.envoy() / MB);
    return peak;
  }

  /** The most resident memory that the child process of this name has had. */
  private static long peakBytes(String program) throws IOException {
    ProcessHandle child =
        ProcessHandle.current()
            .descendants()
            .filter(each -> each.info().command().orElse("").endsWith("/" + program))
            .findFirst()
            .orElseThrow();
    for (String line : Files.readAllLines(Path.of("/proc/" + child.pid() + "/status"))) {
      if (line.startsWith("VmHWM:")) {
        return 1024 * Long.parseLong(line.replaceAll("\\D", ""));
      }
    }
    throw new IOException("this system does not report peak memory");
  }
}
