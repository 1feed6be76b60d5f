package dev.sluice.vault;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.credential.Catalog;
import dev.sluice.credential.Credential;
import dev.sluice.credential.Destination;
import dev.sluice.credential.Grant;
import dev.sluice.credential.Placement;
import dev.sluice.credential.Source;
import dev.sluice.credential.StoreKeys;
import dev.sluice.filter.Origin;
import dev.sluice.state.InMemoryRowStore;
import dev.sluice.state.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyringTest {
  private static final StoreKeys KEYS = new StoreKeys(List.of(new byte[StoreKeys.KEY_BYTES]));

  private final InMemoryRowStore rows = new InMemoryRowStore();
  private final Tables tables = new Tables(rows);
  @AutoClose private final Keyring keyring = new Keyring(tables);

  @Test
  void freshReplicaIsBlindUntilItReadsTheStoreAndThenKnowsThePreviousValueToo() {
    String sealed = new StoredValue("redshank-2", "redshank-1", "").seal("api", KEYS);
    new Tables(rows).table(Keyring.TABLE).update("api", none -> sealed).join();
    Credential api = adopt(new Source.Stored(), "tools");
    assertThat(keyring.of(api).hidden()).isTrue();
    assertThat(keyring.unavailable()).isOne();

    tables.refresh().join();

    assertThat(keyring.of(api).value()).isEqualTo("redshank-2");
    assertThat(keyring.secrets().redacted("redshank-1")).isEqualTo("[REDACTED:credential]");
    assertThat(keyring.unavailable()).isZero();
  }

  @Test
  void reloadNeverPairsANewValueWithAnOldDestination() {
    Credential before = adopt(new Source.Environment("for-the-old"), "old");
    Credential after = adopt(new Source.Environment("for-the-new"), "new");

    assertThat(keyring.of(before).value()).isEqualTo("for-the-old");
    assertThat(keyring.of(after).value()).isEqualTo("for-the-new");
  }

  @Test
  void credentialThatIsNoLongerDeclaredIsStillRedacted() {
    adopt(new Source.Environment("for-the-old"), "old");
    keyring.adopt(Catalog.ALL.byDefault());
    keyring.adopt(Catalog.ALL.byDefault());

    assertThat(keyring.mayHaveReached(new Origin("", "", "old", "", ""))).isTrue();
    assertThat(keyring.mayHaveReached(new Origin("", "", "other", "", ""))).isFalse();
    assertThat(keyring.secrets().redacted("for-the-old")).isEqualTo("[REDACTED:credential]");
  }

  @Test
  void fileInUtf16IsRefusedByName(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("value"), "redshank-1", UTF_16);

    assertThat(keyring.of(adopt(new Source.File(file.toString()), "tools")).problem())
        .contains("save it as UTF-8");
  }

  private Credential adopt(Source source, String server) {
    Credential credential =
        new Credential(
            "api",
            Placement.bearer(),
            source,
            new Destination(Set.of(server), Set.of(), Set.of(), Set.of()),
            new Grant(List.of(), Set.of(), true));
    keyring.adopt(new Catalog(Map.of("api", credential), KEYS));
    return credential;
  }
}
