package dev.sluice.admin;

import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.state.StateException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiTest {
  @AutoClose
  private final AdminPort port =
      new AdminPort(
          new Route(
              "PUT",
              "/things/{name}",
              request -> request.body("size").put("name", request.segment("name"))),
          new Route("DELETE", "/pins", request -> request.body().put("q", request.query("server"))),
          new Route("GET", "/who", ApiTest::who),
          new Route("POST", "/approve", ApiTest::who).forRole(Role.APPROVER),
          new Route("POST", "/hook", ApiTest::who).forRole(Role.HOOK),
          waiting("/outage", new StateException("Redis is away")),
          waiting("/late", new ApiException(409, "it is settled")),
          waiting("/bug", new IllegalStateException("hunter2")));

  private static JsonNode who(ApiRequest request) throws ApiException {
    return request.body().put("name", request.operator().name());
  }

  private static Route waiting(String path, Exception failure) {
    return new Route("GET", path, Role.READER, request -> failedFuture(failure));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          admin | PUT /api/v1/things/a%2Fb+c | {"size":1} | 200 | {"size":1,"name":"a/b+c"}
          admim | PUT /api/v1/things/a | {} | 401 | the admin token is missing or wrong
          '' | GET /api/v1/nothing | '' | 401 | the admin token is missing or wrong
          reader | PUT /api/v1/things/a | {} | 403 | this needs the role admin, which reader lacks
          admin | GET /api/v1/things/a | '' | 405 | use PUT
          admin | PUT /api/v1/things/ | {} | 404 | no such route
          admin | GET /who | '' | 404 | no such route
          admin | PUT /api/v1/things/a | {"sise":1} | 400 | unknown field sise; expected size
          admin | PUT /api/v1/things/a | {"size":hunter2} | 400 | the body must be one JSON object
          admin | DELETE /api/v1/pins?server=1+2& | '' | 200 | {"q":"1 2"}
          admin | DELETE /api/v1/pins?server=a&tol=b | '' | 400 | unknown parameter tol; expected server, tool
          admin | DELETE /api/v1/pins?server=a&tool | '' | 400 | tool: expected = and a value
          admin | DELETE /api/v1/pins?server=a&server=b | '' | 400 | server: expected this parameter once
          admin | GET /api/v1/who?token=hunter2 | '' | 400 | unknown parameter token; expected none
          admin | GET /api/v1/changes?limit=0 | '' | 400 | limit: expected a number from 1 to 2000
          admin | GET /api/v1/changes?refused=yes | '' | 400 | refused: expected true or false
          admin | GET /api/v1/outage | '' | 503 | Redis is away
          admin | GET /api/v1/late | '' | 409 | it is settled
          admin | GET /api/v1/bug | '' | 500 | an internal error
          """)
  void answerSaysWhatHappened(String token, String line, String body, int status, String text) {
    var answer = port.send(token, line, body);

    assertThat(answer.body()).startsWith(text).doesNotContain("hunter2");
    assertThat(answer.statusCode()).isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource({
    "POST /hook, hook admin",
    "POST /api/v1/hook, hook admin",
    "GET /api/v1/who, reader approver admin",
    "POST /api/v1/approve, approver admin",
    "PUT /api/v1/things/a, admin"
  })
  void routeAnswersOnlyItsRoles(String line, String allowed) {
    for (Role role : Role.values()) {
      assertThat(port.send(role.word(), line, "").statusCode())
          .as(role.word())
          .isEqualTo(allowed.contains(role.word()) ? 200 : 403);
    }
  }

  @Test
  void withoutATokenOnlyProbesAndTheConsoleAnswerAndAllElseLooksAlike() {
    List<String> closed =
        List.of(
            "GET /nothing",
            "POST /nothing",
            "GET /hook",
            "POST /hook",
            "POST /mcp",
            "GET /api/v1/who",
            "PUT /api/v1/who",
            "GET /api/v1/openapi.json");

    assertThat(closed.stream().map(line -> port.send(null, line, "")))
        .allSatisfy(
            answer -> {
              assertThat(answer.statusCode()).isEqualTo(401);
              assertThat(answer.body()).isEqualTo("the admin token is missing or wrong\n");
              assertThat(answer.headers().firstValue("Allow")).isEmpty();
              assertThat(answer.headers().firstValue("WWW-Authenticate"))
                  .contains("Bearer realm=\"sluice\"");
            });
    port.grants = List.of();
    assertThat(closed.stream().map(line -> port.send("admin", line, "").statusCode()))
        .containsOnly(503);
    for (String path : List.of("/healthz", "/readyz", "/metrics")) {
      assertThat(port.send(null, "GET " + path, "").statusCode()).isEqualTo(200);
      assertThat(port.send(null, "HEAD " + path, "").statusCode()).isEqualTo(200);
    }
  }

  @Test
  void guesserIsToldToWaitWhileALongTokenStillWorksFromTheSameAddress() {
    String token = "0123456789abcdef".repeat(2);
    port.grants = List.of(Grant.of(new Operator("ops", Set.of(Role.ADMIN), ""), token));
    for (int i = 0; i < FailedAttempts.MOST_FROM_ONE; i++) {
      assertThat(port.send("guess" + i, "GET /api/v1/who", "").statusCode()).isEqualTo(401);
    }

    var next = port.send("guess", "POST /hook", "");

    assertThat(next.statusCode()).isEqualTo(429);
    assertThat(next.headers().firstValueAsLong("Retry-After").orElseThrow()).isBetween(1L, 60L);
    assertThat(port.send(token, "PUT /api/v1/things/a", "").statusCode()).isEqualTo(200);
    assertThat(port.send(null, "GET /healthz", "").statusCode()).isEqualTo(200);
  }

  @Test
  void onlyAHookMayHaveALargeBodyAndARefusalStillReachesItsSender() {
    String largest = "{}" + " ".repeat(Lane.LARGE_BODY - 2);

    assertThat(port.send("hook", "POST /hook", largest).statusCode()).isEqualTo(200);
    assertThat(port.send("hook", "POST /hook", largest + " ").statusCode()).isEqualTo(413);
    assertThat(port.send("wrong", "POST /hook", largest).statusCode()).isEqualTo(401);
    assertThat(port.send("admin", "PUT /api/v1/things/a", largest).body())
        .isEqualTo("the body is over 65536 bytes\n");
  }
}
