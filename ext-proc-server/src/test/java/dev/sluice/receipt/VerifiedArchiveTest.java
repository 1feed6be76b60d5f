package dev.sluice.receipt;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import dev.sluice.verify.KeySources;
import dev.sluice.verify.Report;
import dev.sluice.verify.Verifier;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What Sluice writes, as {@code sluice verify} sees it. */
class VerifiedArchiveTest {
  private static final String AWKWARD = "e\u0301 <>& \u2028 \ud83d\ude00 \u001b \ud800";
  private static final ReceiptSettings ROOMY = Rig.settings(true, null, 1 << 30);

  private Rig rig;
  private Archive archive;
  private String firstKey;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    rig = new Rig(folder);
    archive = rig.archive();
    archive.write(null, rig.calls(AWKWARD), false, ROOMY);
    firstKey = rig.auditor.keys().get(0);
  }

  @AfterEach
  void stop() throws IOException {
    archive.close();
  }

  @Test
  void gapCrashAndNewKeyAreReportedAndLeaveTheChainValid() throws IOException {
    Gap gap = new Gap();
    gap.add(Instant.EPOCH, Gap.DISK);
    archive.write(gap.statement(), List.of(), false, ROOMY);
    crash();
    Files.writeString(lastFile(), "{\"vers", APPEND);
    archive.write(null, rig.calls("a"), false, ROOMY);
    archive.rotate(ROOMY);
    archive.write(null, rig.calls("b"), false, ROOMY);

    assertThat(verify(head(ROOMY)).asText())
        .doesNotContain("INVALID")
        .contains("1 decisions from 1970", "without being closed", "6 bytes", "the key changes")
        .contains("Chain of v2 receipts: 2 verified", "Chain of v2 receipts: 1 verified");
  }

  @Test
  void headShowsThatTheLastReceiptIsGone() throws IOException {
    List<String> head = head(ROOMY);
    Files.write(lastFile(), Files.readAllLines(lastFile()).subList(0, 1));

    assertThat(verify(List.of()).isValid()).isTrue();
    assertThat(verify(head).asText()).contains("seq 1: the tail is cut off");
  }

  @Test
  void folderVerifiesUnderItsFirstKeyWhateverRetentionHasRemoved() throws IOException {
    ReceiptSettings tight = Rig.settings(true, null, 24 << 10);
    Random chance = new Random(7);
    for (int step = 0; step < 24; step++) {
      rig.now = rig.now.plusSeconds(1);
      switch (chance.nextInt(12)) {
        case 0 -> crash();
        case 1 -> archive.rotate(tight);
        default -> {}
      }
      String[] tools = Collections.nCopies(1 + chance.nextInt(3), "a").toArray(String[]::new);
      archive.write(null, rig.calls(tools), false, tight);
      archive.prune(tight);

      if (step % 3 == 0) {
        assertThat(verify(List.of()).asText()).as("step " + step).doesNotContain("INVALID");
      }
    }
    assertThat(verify(head(tight)).asText())
        .contains("retention removed")
        .doesNotContain("INVALID");

    Files.delete(rig.auditor.files("", "*.jsonl").get(0));
    assertThat(verify(List.of()).asText()).contains("the start of the chain is missing");
  }

  @Test
  void v2ChainVerifiesAfterTheV1FileThatRecordedItsPruningHasGone() throws IOException {
    writeFiles(3);
    List<Path> v1 = rig.auditor.files("", "*.jsonl");
    List<Path> v2 = rig.auditor.files("v2", "*.jsonl");
    expire(v2.subList(0, 1));
    writeFiles(1);
    expire(v1);

    assertThat(verify(List.of()).asText()).doesNotContain("INVALID");
    Files.delete(v2.get(1));
    assertThat(verify(List.of()).asText()).contains("Broken chain of v2", "start of the chain");
  }

  @Test
  void v2ChainGoesOnAfterAllItsFilesAndTheRecordOfThatHaveExpired() throws IOException {
    expire(rig.auditor.files("v2", "*.jsonl"));
    expire(rig.auditor.files("", "*.jsonl"));
    archive.write(null, rig.calls("a"), false, ROOMY);

    assertThat(verify(List.of()).asText()).doesNotContain("INVALID").contains("Chain of v2");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void fullDiskIsRelievedOfWhatRetentionWouldRemove(boolean atStart) throws IOException {
    writeFiles(2);
    Path oldest = rig.auditor.files("", "*.jsonl").get(0);
    rig.fullWith = oldest;
    if (atStart) {
      crash();
    }
    assertThatThrownBy(() -> writeFiles(1)).hasMessageContaining("No space");
    archive.prune(ROOMY);
    assertThat(oldest).as("it is not due").exists();

    expire(List.of(oldest));
    writeFiles(1);

    assertThat(verify(List.of()).asText()).doesNotContain("INVALID").contains("retention removed");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void tornV2LineIsSetAsideThoughItsChainNeverGoesOn(boolean isItsFirst) throws IOException {
    crash();
    Path v2 = rig.auditor.files("v2", "*.jsonl").get(0);
    Files.writeString(v2, "{\"act", isItsFirst ? TRUNCATE_EXISTING : APPEND);
    archive.prepare(ROOMY);
    archive.end("shutdown", ROOMY);

    assertThat(verify(List.of()).asText()).doesNotContain("INVALID").contains("5 bytes");
  }

  private void writeFiles(int count) throws IOException {
    for (int file = 0; file < count; file++) {
      rig.now = rig.now.plus(Duration.ofDays(1));
      archive.write(null, rig.calls("a"), false, ROOMY);
    }
  }

  private void expire(List<Path> files) throws IOException {
    for (Path file : files) {
      Files.setLastModifiedTime(file, FileTime.from(Instant.EPOCH));
    }
    archive.prepare(ROOMY);
    archive.prune(ROOMY);
    assertThat(files).noneMatch(Files::exists);
  }

  private void crash() throws IOException {
    archive.close();
    archive = rig.archive();
  }

  private Path lastFile() throws IOException {
    return Iterables.getLast(rig.auditor.files("", "*.jsonl"));
  }

  private List<String> head(ReceiptSettings settings) throws IOException {
    Path file = rig.auditor.desk().resolve("head.json");
    return List.of(Files.writeString(file, archive.head(settings).toPrettyString()).toString());
  }

  private Report verify(List<String> heads) throws IOException {
    return Verifier.verify(
        List.of(rig.auditor.folder().toString()),
        heads,
        KeySources.read(List.of(firstKey), List.of()),
        InputStream.nullInputStream());
  }
}
