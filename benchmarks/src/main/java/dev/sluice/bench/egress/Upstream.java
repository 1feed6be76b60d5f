package dev.sluice.bench.egress;

import dev.sluice.testkit.Loopback;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The one server behind Envoy. It answers as it is told, and keeps what reaches it. */
final class Upstream implements AutoCloseable {
  private static final int PATIENCE_MILLIS = 10_000;

  private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Arrival> arrivals = new CopyOnWriteArrayList<>();
  private volatile HttpMessage response = HttpMessage.response("500 Internal Server Error");

  Upstream() throws IOException {
    Thread thread = new Thread(this::serve, "upstream");
    thread.setDaemon(true);
    thread.start();
  }

  int port() {
    return server.getLocalPort();
  }

  URI uri() {
    return URI.create("http://" + Loopback.HOST + ":" + port());
  }

  void willAnswer(HttpMessage next) {
    arrivals.clear();
    response = next;
  }

  /** Connections are served in turn, so once a new one is over, all before it are on record. */
  List<Arrival> arrivals() throws IOException {
    try (Socket last = new Socket(InetAddress.getLoopbackAddress(), port())) {
      last.setSoTimeout(3 * PATIENCE_MILLIS);
      last.shutdownOutput();
      last.getInputStream().readAllBytes();
    }
    return List.copyOf(arrivals);
  }

  private void serve() {
    while (!server.isClosed()) {
      try (Socket socket = server.accept()) {
        socket.setSoTimeout(PATIENCE_MILLIS);
        answer(socket);
      } catch (IOException hungUp) {
        // Whatever came before that is on record.
      }
    }
  }

  private void answer(Socket socket) throws IOException {
    InputStream in = new BufferedInputStream(socket.getInputStream());
    HttpMessage request = HttpMessage.read(in);
    arrivals.add(new Arrival(request, List.of()));
    response.write(socket.getOutputStream());
    if (request.isUpgrade()) {
      List<Frame> frames = Frame.readAll(in, socket.getOutputStream(), /* isClient= */ false);
      arrivals.set(arrivals.size() - 1, new Arrival(request, frames));
      socket.getOutputStream().write(Frame.GOODBYE.bytes(false));
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
