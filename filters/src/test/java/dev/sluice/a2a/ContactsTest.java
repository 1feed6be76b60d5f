package dev.sluice.a2a;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.access.Callers;
import dev.sluice.egress.Destinations;
import dev.sluice.filter.Exchange;
import dev.sluice.filter.Origin;
import dev.sluice.filter.Secrets;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Headers;
import dev.sluice.policy.Glob;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Protocol;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContactsTest {
  private static final Callers PLANNER =
      new Callers(List.of(new Glob("planner")), List.of(), List.of(), List.of(), List.of());

  @ParameterizedTest
  @CsvSource({
    "planner, billing.example.com,      /message:send, true",
    "planner, Billing.Example.com.:443, /message:send, true",
    "planner, other.example.com,        /message:send, false",
    "intern,  billing.example.com,      /message:send, false",
    "intern,  BILLING.example.com.:80,  /anything,     false",
    "intern,  todo.example.com,         /v1/tasks,     true"
  })
  void onAnEgressRouteTheCalleeIsTheHost(String caller, String host, String path, boolean passes) {
    Policy policy =
        Policy.named("egress")
            .boundIdentity(caller)
            .set(Protocol.EGRESS, Optional.of(true))
            .set(
                Contacts.ALLOWED,
                Optional.of(
                    List.of(new Contacts.Entry(PLANNER, List.of(new Glob("billing.example.com"))))))
            .build();
    Headers request =
        new Headers().add(":method", "POST").add(":authority", host).add(":path", path);
    Origin origin = new Origin("", "", "proxy", "", "");
    Exchange exchange =
        new Exchange(policy, Destinations.locate(origin, policy, request, Secrets.NONE), "");
    exchange.visit().begin(request);

    assertThat(Contacts.GATE.judge(exchange, request) instanceof Verdict.Allow).isEqualTo(passes);
  }
}
