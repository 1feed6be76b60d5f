package dev.sluice.filter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.Headers;
import dev.sluice.policy.Policy;
import dev.sluice.state.Claims;
import dev.sluice.state.InMemoryClaims;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SessionGateTest implements Claims {
  private static final String REST = "0123456789abcdef0123456789abcd";

  private final Claims store = new InMemoryClaims();
  private final List<Duration> trips = new ArrayList<>();
  private final SessionGate gate = new SessionGate(this, policy -> false);
  private boolean storeIsDown;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "session_id=00" + REST,
        "a=b&SessionID=%30%30" + REST,
        "sessionId[]=00" + REST,
        "session_id=urn:uuid:{00-" + REST + "}",
        "session_id=0x" + REST,
        "session_id=%2B0" + REST,
        "session_id=%EF%BC%900" + REST,
        "session_id=mine&session_id=00" + REST
      })
  void anotherSpellingOfASessionIsStillItsOwners(String query) {
    assertThat(status("ann", "session_id=00" + REST, 202)).isEqualTo(202);

    assertThat(status("bob", query, 202)).isEqualTo(404);
    assertThat(status("", query, 202)).isEqualTo(404);
  }

  @Test
  void ownerCostsNoTripOnceTheServerHasAcceptedItsSession() {
    status("ann", "sessionId=s", 202);
    trips.clear();

    assertThat(status("ann", "sessionId=s", 202)).isEqualTo(202);
    assertThat(trips).isEmpty();
  }

  @Test
  void madeUpIdsAreNotKeptForLong() {
    status("ann", "sessionId=invented", 404);
    status("ann", "sessionId=invented", 404);
    status("", "sessionId=other", 200);

    assertThat(trips).hasSize(3).allMatch(time -> time.toMinutes() <= 1);
  }

  @Test
  void sessionSurvivesItsAnonymousUserLoggingIn() {
    assertThat(status("", "sessionId=s", 202)).isEqualTo(202);
    assertThat(trips).as("nobody has been authenticated yet").isEmpty();

    assertThat(status("ann", "sessionId=s", 202)).isEqualTo(202);
    assertThat(status("", "sessionId=s", 202)).isEqualTo(404);
  }

  @Test
  void storeThatFailsMeans503() {
    storeIsDown = true;

    assertThat(status("ann", "sessionId=s", 202)).isEqualTo(503);
  }

  private int status(String peer, String query, int fromServer) {
    Exchange exchange =
        new Exchange(Policy.named("p").build(), new Origin("", "r", "s", "127.0.0.1", peer), "");
    Verdict verdict = gate.admit(exchange, new Headers().add(":path", "/messages?" + query)).join();
    if (verdict instanceof Verdict.Deny) {
      return verdict.causes().get(0).status();
    }
    exchange.visit().editsFor(new Headers().add(":status", String.valueOf(fromServer)));
    return fromServer;
  }

  @Override
  public CompletableFuture<String> claim(String name, String holder, Duration time) {
    trips.add(time);
    return storeIsDown
        ? CompletableFuture.failedFuture(new IllegalStateException())
        : store.claim(name, holder, time);
  }

  @Override
  public CompletableFuture<String> assign(String name, String holder, Duration time) {
    trips.add(time);
    return store.assign(name, holder, time);
  }
}
