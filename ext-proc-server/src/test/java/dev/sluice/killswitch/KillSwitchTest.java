package dev.sluice.killswitch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.filter.Exchange;
import dev.sluice.filter.OpenExchanges;
import dev.sluice.filter.Origin;
import dev.sluice.http.Headers;
import dev.sluice.policy.Policy;
import dev.sluice.records.Records;
import dev.sluice.state.InMemoryRowStore;
import dev.sluice.state.Tables;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KillSwitchTest {
  private final OpenExchanges open = new OpenExchanges();
  private final KillSwitch killSwitch =
      new KillSwitch(
          new Records<>(
              new Tables(new InMemoryRowStore()),
              Thrown.TABLE,
              Thrown.class,
              InstantSource.system(),
              Duration.ZERO),
          open,
          exchange -> List.of(exchange.agent()));

  @TempDir Path folder;

  private Exchange opened(String agent) {
    var exchange =
        new Exchange(
            Policy.named("p").boundIdentity(agent).build(),
            new Origin("", "", "files", "", ""),
            "");
    open.judge(exchange, new Headers());
    return exchange;
  }

  @Test
  void reloadedConfigurationCutsWhomItNamesWithItsMessage() {
    Exchange alice = opened("alice");
    Exchange bob = opened("bob");

    killSwitch.adopt(
        new KillSettings(List.of(new Scope(Scope.Kind.AGENT, "alice")), "ask ops", null));

    assertThat(alice.visit().line().cutFor().explanation()).endsWith("this agent (ask ops)");
    assertThat(bob.visit().line().cutFor()).isNull();
    killSwitch.adopt(KillSettings.SETTING.byDefault());
    assertThat(killSwitch.causeFor(alice)).isNull();
  }

  @Test
  void signalLiftsOnlyItsOwnStop() {
    Exchange alice = opened("alice");
    killSwitch.toggleBySignal();
    assertThat(killSwitch.causeFor(alice).rule()).isEqualTo("kill_switch.signal");

    killSwitch.adopt(new KillSettings(List.of(Scope.EVERYTHING), "", null));
    killSwitch.toggleBySignal();

    assertThat(killSwitch.causeFor(alice).rule()).isEqualTo("kill_switch.config");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\n", "stop", "agent", "agents alice", "agent alice\noops", "\0\0"})
  void sentinelThatSaysAnythingElseStopsEverything(String text) throws Exception {
    assertThat(Sentinel.read(Files.writeString(folder.resolve("stop"), text)))
        .contains(Scope.EVERYTHING);
  }

  @Test
  void sentinelMayComeFromAnyEditor() throws Exception {
    Path file =
        Files.writeString(folder.resolve("stop"), "\uFEFFagent alice \r\n\r\nserver\tfiles");

    assertThat(Sentinel.read(file))
        .containsExactlyInAnyOrder(
            new Scope(Scope.Kind.AGENT, "alice"), new Scope(Scope.Kind.SERVER, "files"));
  }

  @Test
  void sentinelThatCannotBeCheckedStopsEverythingAndAMissingOneNothing() throws Exception {
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), folder.resolve("loop"));

    assertThat(List.of(folder, loop, loop.resolve("stop")))
        .allSatisfy(path -> assertThat(Sentinel.read(path)).containsExactly(Scope.EVERYTHING));
    assertThat(Sentinel.read(folder.resolve("none/stop"))).isEmpty();
  }
}
