package dev.sluice.receipt;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Lists;
import com.google.common.hash.Hashing;
import dev.sluice.audit.Entry;
import dev.sluice.audit.Written;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveTest {
  private static final ReceiptSettings USUAL = Rig.settings();

  private Rig rig;
  private Auditor auditor;
  private Archive archive;

  @BeforeEach
  void start(@TempDir Path folder) {
    rig = new Rig(folder);
    auditor = rig.auditor;
    archive = rig.archive();
  }

  @AfterEach
  void stop() throws IOException {
    archive.close();
  }

  private void write(ReceiptSettings settings, String... tools) throws IOException {
    archive.prepare(settings);
    archive.write(null, rig.calls(tools), true, settings);
  }

  private void crash() throws IOException {
    archive.close();
    archive = rig.archive();
  }

  private Path lastFile() throws IOException {
    return Lists.reverse(auditor.files("", "*.jsonl")).get(0);
  }

  private ReceiptSettings withKey(String digit) throws IOException {
    Path file = Files.writeString(auditor.desk().resolve("key"), digit.repeat(64));
    return Rig.settings(false, GivenKey.in(file), 1 << 30);
  }

  @Test
  void tornEndIsSetAsideAndTheChainContinues() throws IOException {
    write(USUAL, "a");
    crash();
    String torn = "\0\0\0\n{\"version\":1,\"action_rec";
    Files.writeString(lastFile(), torn, APPEND);

    write(USUAL, "b");

    auditor.accepts();
    assertThat(auditor.files("torn", "*").get(0)).hasContent(torn);
    assertThat(auditor.notices())
        .containsExactly(
            "open", "open", "torn?file=" + lastFile().getFileName() + ";bytes=" + torn.length());
  }

  @Test
  void failedWriteOrSyncLeavesNothingInEitherVersion() throws IOException {
    ReceiptSettings both = Rig.settings(true, null, 1 << 30);
    write(both, "a");
    for (int good = 0; good < 3; good++) {
      rig.writesLeft = good;
      rig.syncFails = good == 2;
      assertThatThrownBy(() -> write(both, "lost", "lost")).isInstanceOf(IOException.class);
    }
    rig.writesLeft = 9;
    rig.syncFails = false;

    write(both, "b");

    auditor.accepts();
    assertThat(auditor.entries()).extracting(Entry::tool).containsExactly("a", "b");
    List<String> v2 = Files.readAllLines(auditor.files("v2", "*").get(0));
    assertThat(v2).hasSize(2);
    assertThat(v2.get(1)).contains(Hashing.sha256().hashString(v2.get(0), UTF_8).toString());
    assertThat(rig.written).extracting(Written::from).endsWith(rig.written.get(1).to());
    assertThat(rig.written).extracting(Written::to).endsWith(Files.size(lastFile()));
  }

  @Test
  void newerFormatsAreRefusedAndNotAltered() throws IOException {
    write(USUAL, "a");
    for (Path file :
        List.of(
            auditor.folder().resolve("FORMAT"),
            rig.data.resolve("receipt-keys/1.json"),
            lastFile())) {
      crash();
      String known = Files.readString(file);
      String newer = known.replaceAll("^1|(?<=\"(format|version)\":)1", "2") + " ";
      Files.writeString(file, newer);

      assertThatThrownBy(() -> write(USUAL, "b"))
          .hasMessageContainingAll(file.getFileName().toString(), "newer");
      assertThat(Files.readString(file)).isEqualTo(newer);
      Files.writeString(file, known);
    }
  }

  @Test
  void secondWriterGetsAChainOfItsOwn() throws IOException {
    write(USUAL, "a");
    try (Archive second = rig.archive()) {
      second.write(null, rig.calls("b"), true, USUAL);
      assertThat(second.publicKeys().path("keys")).hasSize(2);
    }

    assertThat(auditor.files("", "*-00000001.jsonl"))
        .hasSize(2)
        .allSatisfy(file -> assertThat(Files.readAllLines(file)).hasSize(2));
  }

  @Test
  void oldKeyIsReplacedAndForgottenButStaysPublished() throws IOException {
    write(USUAL, "a");
    Path identity = rig.data.resolve("receipt-keys/1.json");
    String oldSecret = Identity.read(identity).secrets().get(0);
    assertThat(auditor.text()).doesNotContain(oldSecret);
    rig.now = rig.now.plus(Duration.ofDays(31));

    write(USUAL, "b");

    auditor.accepts();
    assertThat(auditor.keys()).hasSize(2);
    assertThat(identity).content().doesNotContain(oldSecret);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(identity)))
        .isEqualTo("rw-------");
  }

  @Test
  void keyFileMayBeInUtf16() throws IOException {
    Path wide = auditor.desk().resolve("wide");
    Files.writeString(wide, "\uFEFF" + "1".repeat(64) + "\r\n", UTF_16LE);

    assertThat(GivenKey.in(wide)).isEqualTo(withKey("1").givenKey());
  }

  @Test
  void gitIgnoresThePrivateKeys() throws IOException {
    write(USUAL, "a");

    assertThat(rig.data.resolve("receipt-keys/.gitignore")).hasContent("*");
  }

  @Test
  void rotationThatACrashInterruptsHasNotHappened() throws IOException {
    write(USUAL, "a");
    rig.writesLeft = 1;
    assertThatThrownBy(() -> archive.rotate(USUAL)).isInstanceOf(IOException.class);
    assertThat(auditor.files("endorsements", "*")).hasSize(1);
    crash();
    rig.writesLeft = 9;

    write(USUAL, "b");

    auditor.accepts();
    assertThat(auditor.keys()).hasSize(1);
  }

  @Test
  void changedKeyFileIsEndorsedWhileTheOldKeyIsKnownAndElseStartsAChain() throws IOException {
    write(USUAL, "a");
    crash();
    write(withKey("1"), "b");
    write(withKey("2"), "c");

    auditor.accepts();
    assertThat(auditor.keys()).hasSize(3);
    assertThat(Identity.read(rig.data.resolve("receipt-keys/1.json")).secrets()).isEmpty();

    crash();
    write(withKey("3"), "d");
    assertThat(auditor.files("", "*-00000001.jsonl")).hasSize(2);
  }

  @Test
  void retentionBySizeLeavesAStatementThatLinksToWhatIsLeft() throws IOException {
    ReceiptSettings small = Rig.settings(false, null, 20_000);
    for (int i = 0; i < 10; i++) {
      write(small, "a", "b", "c", "d");
      if (i == 1) {
        archive.rotate(small);
      }
    }
    int before = auditor.text().length();

    archive.prune(small);

    auditor.sluiceAccepts();
    JsonNode first = new ObjectMapper().readTree(auditor.text()).path("action_record");
    assertThat(auditor.text().length()).isLessThan(before).isBetween(10_000, 25_000);
    assertThat(Lists.reverse(auditor.notices()).get(0))
        .startsWith("pruned?file=")
        .endsWith(
            ";last_seq=%d;last_hash=%s;last_key=%s"
                .formatted(
                    first.path("chain_seq").asInt() - 1,
                    first.path("chain_prev_hash").asText(),
                    auditor.keys().get(0)));
  }

  @Test
  void retentionByAgeReachesEvenTheOpenFilesButOnlyOnceItCanSaySo() throws IOException {
    ReceiptSettings both = Rig.settings(true, null, 1 << 30);
    write(both, "a");
    rig.now = rig.now.plus(Duration.ofDays(6));
    archive.prune(both);
    rig.now = rig.now.plus(Duration.ofDays(2));
    rig.writesLeft = 0;
    assertThatThrownBy(() -> archive.prune(both)).isInstanceOf(IOException.class);
    assertThat(auditor.entries()).hasSize(1);
    rig.writesLeft = 9;

    archive.prune(both);
    write(both, "b");

    auditor.sluiceAccepts();
    assertThat(auditor.entries()).extracting(Entry::tool).containsExactly("b");
    assertThat(auditor.notices())
        .hasSize(2)
        .anyMatch(notice -> notice.startsWith("pruned?file=v2/"));
    assertThat(auditor.files("v2", "*")).singleElement().asString().endsWith("-00000002.jsonl");
  }

  @Test
  void fileThatIsMovedAwayIsNotWrittenToAgain() throws IOException {
    write(USUAL, "a");
    rig.now = rig.now.plus(Duration.ofDays(1));
    write(USUAL, "b");
    Path home = lastFile();
    Path moved = Files.move(home, auditor.desk().resolve("moved"));

    write(USUAL, "c");

    assertThat(auditor.entries()).extracting(Entry::tool).containsExactly("a", "c");
    Files.move(moved, home);
    auditor.accepts();
  }
}
