package dev.sluice.admin;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.sluice.records.Records;
import dev.sluice.state.InMemoryRowStore;
import dev.sluice.state.RowStore;
import dev.sluice.state.Tables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** An admin port over a test's routes. Each role has a token, which is the role's word. */
final class AdminPort implements AutoCloseable {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  volatile List<Grant> grants =
      Stream.of(Role.values())
          .map(role -> Grant.of(new Operator(role.word(), Set.of(role), ""), role.word()))
          .toList();
  volatile boolean servesMcp = true;
  private final AdminServer server;

  AdminPort(Route... routes) {
    this(Duration.ZERO, new InMemoryRowStore(), routes);
  }

  AdminPort(Duration spread, RowStore store, Route... routes) {
    Api api =
        new Api(
            () -> new ApiSettings(grants, servesMcp, List.of("https://ops.example.com")),
            List.of(routes),
            spread,
            changeLog(new Tables(store), InstantSource.system()),
            () -> "# HELP a\nsluice_a 1\nsluice_b 2\nsluice_a_bucket{le=\"1\"} 3\n");
    try {
      var address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
      server =
          new AdminServer(
              address, () -> true, () -> "sluice_a 1\n", JsonNodeFactory.instance::objectNode, api);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static ChangeLog changeLog(Tables tables, InstantSource clock) {
    return new ChangeLog(
        new Records<>(tables, "changes.v1", ChangePage.class, clock, Duration.ZERO),
        () -> true,
        text -> text,
        clock);
  }

  /** Takes a method and a path, with a space between. A null token sends no header. */
  HttpResponse<String> send(String token, String line, String body, String... headers) {
    return begin(token, line, body, headers).join();
  }

  CompletableFuture<HttpResponse<String>> begin(
      String token, String line, String body, String... headers) {
    String[] parts = line.split(" ", 2);
    var request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.port() + parts[1]))
            .timeout(Duration.ofMinutes(1))
            .method(parts[0], HttpRequest.BodyPublishers.ofString(body));
    if (token != null) {
      request.header("Authorization", "Bearer " + token);
    }
    if (headers.length > 0) {
      request.headers(headers);
    }
    return CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  @Override
  public void close() {
    server.close();
  }
}
