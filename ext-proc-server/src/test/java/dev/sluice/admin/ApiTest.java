package dev.sluice.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.state.StateException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiTest {
  private static final List<Route> ROUTES =
      List.of(
          new Route(
              "PUT",
              "/things/{name}",
              request ->
                  request
                      .body("size")
                      .put("name", request.segment("name"))
                      .put("q", request.query("q"))),
          new Route(
              "GET",
              "/outage",
              request ->
                  CompletableFuture.<JsonNode>failedFuture(new StateException("Redis is away"))
                      .join()));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          open | open | PUT | /things/a%2Fb+c?q=1+2 | {"size":1} | 200 | {"size":1,"name":"a/b+c","q":"1 2"}
          open | opem | PUT | /things/a | {} | 401 | the admin token is missing or wrong
          open | '' | GET | /nothing | '' | 401 | the admin token is missing or wrong
          | null | PUT | /things/a | {} | 503 | the admin API is off
          open | open | GET | /things/a | '' | 405 | use PUT
          open | open | PUT | /things/ | {} | 404 | no such route
          open | open | PUT | /things/a | {"sise":1} | 400 | unknown field sise; expected size
          open | open | PUT | /things/a | {"size":hunter2} | 400 | the body must be one JSON object
          open | open | GET | /outage | '' | 503 | Redis is away
          """)
  void answerSaysWhatHappened(
      String token, String given, String method, String path, String body, int status, String text)
      throws Exception {
    var address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    try (var server =
        new AdminServer(
            address,
            () -> true,
            () -> "",
            new Api(
                () ->
                    new ApiSettings(
                        token == null ? List.of() : List.of(Grant.ofAdmin(token)),
                        false,
                        List.of()),
                ROUTES,
                Duration.ZERO))) {
      var request =
          HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.port() + "/api/v1" + path))
              .header("Authorization", "Bearer " + given)
              .method(method, HttpRequest.BodyPublishers.ofString(body));

      var answer =
          HttpClient.newHttpClient().send(request.build(), HttpResponse.BodyHandlers.ofString());

      assertThat(answer.body()).startsWith(text).doesNotContain("hunter2");
      assertThat(answer.statusCode()).isEqualTo(status);
    }
  }
}
