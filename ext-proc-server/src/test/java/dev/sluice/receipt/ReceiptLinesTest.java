package dev.sluice.receipt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.audit.Entry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReceiptLinesTest {
  private static final String ODD =
      "é😀<>&\"\\%41/;,=\n\0"
          + new String(new int[] {0x7f, 0x85, 0x2028, 0x202e, 0xd800, 'x', 0xe0041}, 0, 7);

  private static Entry entry(String text, boolean monitored) {
    var finding =
        new Entry.Finding(
            "dlp_match", text, text, text, text, List.of(ODD, "b"), 90, List.of("base64"));
    return new Entry(
        "id",
        Instant.parse("2026-01-02T03:04:05.120Z"),
        "req-1",
        text,
        "jwt",
        text,
        text,
        text,
        monitored,
        text,
        "response",
        text,
        text,
        "block",
        List.of(finding, finding));
  }

  @Test
  void anyTextComesBackWholeFromAChainThatPipelockAccepts(@TempDir Path folder) throws IOException {
    List<Entry> entries = List.of(entry(ODD, false), entry("", false), entry("a/b", true));
    String key = ReceiptLines.write(folder.resolve("r/a.jsonl"), entries.iterator());
    Files.writeString(
        Files.createDirectory(folder.resolve("r/keys")).resolve("a.json"),
        PublicKeys.directory(List.of(key)).toString());
    Auditor auditor = new Auditor(folder.resolve("r"), folder);

    auditor.accepts();
    assertThat(auditor.entries()).isEqualTo(entries);
    assertThat(auditor.text().replace("\n", "")).doesNotContainPattern("[\\p{Cc}\\p{Cf}\\p{Zl}]");
    assertThat(auditor.text().lines().toList().get(3))
        .as("a block that was only monitored")
        .contains("\"verdict\":\"warn\"", "\"remedy_class\":\"monitor:block\"", "05.12Z");
  }

  @Test
  void otherLinesHoldNoEntry() {
    String foreign = "{\"version\":1,\"action_record\":{\"target\":\"%s\"}}";
    for (String line :
        List.of(
            "",
            "[]",
            "{\"version\":1",
            foreign.formatted("https://a"),
            foreign.formatted("mcp://%"))) {
      assertThat(ReceiptLines.entryIn(line.getBytes(UTF_8))).as(line).isNull();
    }
  }

  @Test
  void nativeCodeSignsAsBouncyCastleDoesWhereverItIsBuiltFor() throws GeneralSecurityException {
    boolean builtFor =
        System.getProperty("os.name").equals("Linux")
            && System.getProperty("os.arch").equals("amd64");
    assertThat(NativeSigner.LOADED.join()).isEqualTo(builtFor);
    SigningKey busy = SigningKey.generate();
    byte[] seed = HexFormat.of().parseHex(busy.secret());
    for (int length = 1; length < 520; length++) {
      byte[] message = "m".repeat(length).getBytes(UTF_8);
      byte[] signature = busy.sign(message);
      if (length > 490) {
        assertThat(signature).isEqualTo(new SigningKey(seed).sign(message));
      }
      if (builtFor && length == 32) {
        assertThat(new NativeSigner(seed).sign(message)).isEqualTo(signature);
      }
    }
  }
}
